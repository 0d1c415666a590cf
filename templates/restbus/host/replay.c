/* Plays a log as the device's traffic. */
#include "host.h"

#include <sys/stat.h>

/* A log that begins later than this has the time of day, and is moved to 0. */
#define LATEST_START_US (1000000u * US_PER_S)
/* Frames of several interfaces may be recorded a little out of order. */
#define LARGEST_STEP_BACK_US 100000u

static struct {
    const char *path;
    FILE *file;
    bool was_checked;
    bool has_left_out;
    char *only_channel;
} source;

static struct reader {
    lines_t lines;
    enum { IS_UNKNOWN, IS_CANDUMP, IS_ASC } format;
    asc_state_t asc;
    bool has_origin;
    uint64_t origin;
    uint64_t latest;
    log_entry_t next;
} reader;

static bool has_chosen_channels(void)
{
    for (int bus = 0; bus < RESTBUS_BUS_COUNT; bus++) {
        if (host.ports[bus].channel != NULL) {
            return true;
        }
    }
    return false;
}

/* Leaves the entry without a frame if --channel has chosen others. */
static bool find_bus(line_t *line, log_entry_t *entry)
{
    const char *name = line->word = entry->channel;
    const char *example = restbus_buses[0].name;
    if (RESTBUS_BUS_COUNT == 1 && !has_chosen_channels()) {
        if (source.only_channel == NULL) {
            source.only_channel = strcpy(resize(NULL, strlen(name) + 1u), name);
        }
        return strcmp(name, source.only_channel) == 0 ||
               refuse(line, "the log has both %s and %s; say which is the device's bus, as in --channel %s=%s",
                      source.only_channel, name, example, name);
    }
    for (int bus = 0; bus < RESTBUS_BUS_COUNT; bus++) {
        if (strcmp(name, host.ports[bus].channel != NULL ? host.ports[bus].channel : restbus_buses[bus].name) == 0) {
            entry->frame.head.bus = (restbus_bus_t)bus;
            return true;
        }
    }
    if (!has_chosen_channels()) {
        return refuse(line, "no bus is called '%s'; say which it is, as in --channel %s=%s", name, example, name);
    }
    if (!source.has_left_out) {
        complain("%s has frames of %s, which are left out since no --channel names it", source.path, name);
    }
    source.has_left_out = true;
    entry->has_frame = false;
    return true;
}

static bool place_in_time(line_t *line, log_entry_t *entry)
{
    if (!reader.has_origin) {
        const bool is_ours = entry->time >= VIRTUAL_EPOCH && entry->time - VIRTUAL_EPOCH <= LATEST_START_US;
        reader.origin = is_ours ? VIRTUAL_EPOCH : entry->time > LATEST_START_US ? entry->time : 0u;
        reader.has_origin = true;
    }
    if (entry->time + LARGEST_STEP_BACK_US < reader.latest) {
        line->word = line->start;
        return refuse(line, "the time goes back here; sort the log by time");
    }
    reader.latest = later(reader.latest, entry->time);
    entry->time = reader.latest - reader.origin;
    return true;
}

static bool parse_line(char *text, log_entry_t *entry)
{
    line_t line = { source.path, reader.lines.number, text, text, text, source.was_checked };
    if (next_word(&line)[0] == '\0') {
        return true;
    }
    if (reader.format == IS_UNKNOWN) {
        reader.format = is_asc_heading(line.word) ? IS_ASC : IS_CANDUMP;
    }
    return (reader.format == IS_ASC ? parse_asc_line(&line, &reader.asc, entry) : parse_candump_line(&line, entry)) &&
           (!entry->has_frame || (place_in_time(&line, entry) && find_bus(&line, entry)));
}

/* At the end, it leaves no frame in `reader.next`. */
static bool read_next(void)
{
    do {
        memset(&reader.next, 0, sizeof reader.next);
        if (!read_line(&reader.lines, source.file)) {
            return check_read(&reader.lines, source.file, source.path);
        }
        if (!parse_line(reader.lines.text, &reader.next)) {
            return false;
        }
    } while (!reader.next.has_frame);
    return true;
}

/* A second interface, say, must show before the first is judged as the device. A pipe is checked as it is played. */
static bool check_whole_file(void)
{
    struct stat status;
    if (fstat(fileno(source.file), &status) < 0 || !S_ISREG(status.st_mode)) {
        return true;
    }
    do {
        if (!read_next()) {
            return false;
        }
    } while (reader.next.has_frame);
    source.was_checked = true;
    free(reader.lines.text);
    memset(&reader, 0, sizeof reader);
    rewind(source.file);
    return true;
}

bool open_replay(const char *path)
{
    source.path = path;
    source.file = fopen(path, "r");
    if (source.file == NULL) {
        return complain("cannot read %s: %s", path, strerror(errno));
    }
    if (!check_whole_file() || !read_next()) {
        return false;
    }
    if (!reader.next.has_frame) {
        complain("%s has no frame to replay, so the device is silent", path);
    }
    return true;
}

uint64_t replay(void)
{
    while (reader.next.has_frame && reader.next.time <= host.time && !host.is_over) {
        take_frame(&reader.next.frame);
        if (!read_next()) {
            end_run(EXIT_USAGE, "the replay cannot go on");
        }
    }
    return reader.next.has_frame ? reader.next.time : NEVER;
}
