/* Plays a log as the device's traffic. */
#include "host.h"

#include <sys/stat.h>

/* A log that begins later than this has the time of day, and is moved to 0. */
#define LATEST_START_US (1000000u * US_PER_S)
/* Frames of several interfaces may be recorded a little out of order. */
#define LARGEST_STEP_BACK_US 100000u
#define LATE_START_US (60u * US_PER_S)
#define MOST_NAMED_CHANNELS 16u

static struct {
    const char *path;
    FILE *file;
    bool was_checked;
    fields_t fields;
    char *only_channel;
    char *left_out[MOST_NAMED_CHANNELS];
} source;

static struct reader {
    lines_t lines;
    enum { IS_UNKNOWN, IS_CANDUMP, IS_ASC } format;
    asc_state_t asc;
    bool has_origin;
    uint64_t origin;
    uint64_t latest;
    bool has_played;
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

static char *copy_of(const char *text)
{
    return strcpy(resize(NULL, strlen(text) + 1u), text);
}

/* RESTBUS_BUS_COUNT if there is none. What --channel says comes before a bus's own name. */
static int bus_called(const char *name)
{
    int found = RESTBUS_BUS_COUNT;
    for (int bus = 0; bus < RESTBUS_BUS_COUNT; bus++) {
        const char *chosen = host.ports[bus].channel;
        if (chosen != NULL && strcmp(name, chosen) == 0) {
            return bus;
        }
        if (chosen == NULL &&
            (strcmp(name, name_in_log((restbus_bus_t)bus)) == 0 || strcmp(name, restbus_buses[bus].name) == 0)) {
            found = bus;
        }
    }
    return found;
}

static void note_left_out(const char *name)
{
    for (char **known = source.left_out; known < source.left_out + MOST_NAMED_CHANNELS; known++) {
        if (*known == NULL) {
            *known = copy_of(name);
            complain("%s has frames of %s, which are left out since no --channel names it", source.path, name);
        }
        if (strcmp(*known, name) == 0) {
            return;
        }
    }
}

/* Leaves the entry without a frame if --channel has chosen others. */
static bool find_bus(line_t *line, log_entry_t *entry)
{
    const char *name = line->word = entry->channel;
    const char *example = restbus_buses[0].name;
    if (RESTBUS_BUS_COUNT == 1 && !has_chosen_channels()) {
        if (source.only_channel == NULL) {
            source.only_channel = copy_of(name);
        }
        return strcmp(name, source.only_channel) == 0 ||
               refuse(line, "the log has both %s and %s; say which is the device's bus, as in --channel %s=%s",
                      source.only_channel, name, example, name);
    }
    const int bus = bus_called(name);
    if (bus < RESTBUS_BUS_COUNT) {
        entry->frame.head.bus = (restbus_bus_t)bus;
        return true;
    }
    if (!has_chosen_channels()) {
        return refuse(line, "no bus is called '%s'; say which it is, as in --channel %s=%s", name, example, name);
    }
    note_left_out(name);
    entry->has_frame = false;
    return true;
}

static bool check_order(line_t *line, const log_entry_t *entry)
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
    return true;
}

static uint64_t time_in_run(void)
{
    if (host.replay_at == NEVER) {
        return reader.latest - reader.origin;
    }
    reader.origin = reader.has_played ? reader.origin : reader.latest;
    reader.has_played = true;
    return reader.latest - reader.origin + host.replay_at;
}

static bool parse_line(log_entry_t *entry)
{
    fields_t *fields = &source.fields;
    cut_into_fields(fields, source.path, &reader.lines);
    if (fields->count == 0u) {
        return true;
    }
    if (reader.format == IS_UNKNOWN) {
        reader.format = is_asc_heading(fields->words[0]) ? IS_ASC : IS_CANDUMP;
    }
    if (!(reader.format == IS_ASC ? parse_asc_line(fields, &reader.asc, entry) : parse_candump_line(fields, entry))) {
        return false;
    }
    if (entry->follows_loss && !source.was_checked) {
        fprintf(stderr, "%s:%u: note: candump dropped frames here, so a lost count may not be the device's\n",
                source.path, reader.lines.number);
    }
    return !entry->has_frame || (check_order(&fields->line, entry) && find_bus(&fields->line, entry));
}

/* At the end, it leaves no frame in `reader.next`. It fails without a message if it is interrupted. */
static bool read_next(void)
{
    do {
        memset(&reader.next, 0, sizeof reader.next);
        if (was_interrupted()) {
            return false;
        }
        if (!read_line(&reader.lines, source.file)) {
            return check_read(&reader.lines, source.file, source.path);
        }
        if (!parse_line(&reader.next)) {
            return false;
        }
    } while (!reader.next.has_frame);
    reader.next.time = time_in_run();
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
    source.file = open_to_read(path);
    if (source.file == NULL || !check_whole_file() || !read_next()) {
        return false;
    }
    if (!reader.next.has_frame) {
        complain("%s has no frame to replay, so the device is silent", path);
    } else if (host.replay_at == NEVER && reader.next.time > LATE_START_US) {
        complain("the first frame of %s comes at %.3f s; to begin with it, give --replay-at 0", path,
                 (double)reader.next.time / 1e6);
    }
    return true;
}

uint64_t replay(void)
{
    while (reader.next.has_frame && reader.next.time <= host.time && !host.is_over) {
        take_frame(&reader.next.frame);
        if (!read_next() && goes_on()) {
            end_run(EXIT_USAGE, "the replay cannot go on");
        }
    }
    return reader.next.has_frame ? reader.next.time : NEVER;
}
