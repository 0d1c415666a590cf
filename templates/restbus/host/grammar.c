/* Turns a line into a command. Every mistake shows here, so that a scenario fails before it starts. */
#include "scenario.h"

#include <ctype.h>

bool check_played(const line_t *line, restbus_frame_t frame)
{
    return restbus_frames[frame].is_played ||
           refuse(line, "the device sends frame %s, so it can only be watched", restbus_frames[frame].name);
}

bool check_watched(const line_t *line, restbus_frame_t frame)
{
    return !restbus_frames[frame].is_played ||
           refuse(line, "the simulation plays frame %s, so it says nothing of the device", restbus_frames[frame].name);
}

static bool parse_fault(line_t *line, command_t *command)
{
    /* In the order of restbus_fault_t. */
    static const char *const faults[] = { "none", "stop", "counter", "checksum", "size", "cycle" };
    size_t fault = 0;
    if (!read_frame(line, &command->frame) || !check_played(line, command->frame)) {
        return false;
    }
    const restbus_frame_info_t *info = &restbus_frames[command->frame];
    next_word(line);
    while (strcmp(line->word, faults[fault]) != 0) {
        if (++fault == COUNT_OF(faults)) {
            return refuse(line, "expected stop, counter, checksum, size, cycle or none");
        }
    }
    command->fault = (restbus_fault_t)fault;
    const bool has_argument = fault == RESTBUS_FAULT_SIZE || fault == RESTBUS_FAULT_CYCLE;
    if ((!has_argument || parse_count(next_word(line), &command->argument)) &&
        restbus_check_fault(command->frame, command->fault, command->argument) == RESTBUS_OK) {
        return true;
    }
    if (fault == RESTBUS_FAULT_SIZE) {
        return refuse(line, "expected a size of 0 to 8%s bytes", info->is_fd ? ", 12, 16, 20, 24, 32, 48 or 64" : "");
    }
    if (fault == RESTBUS_FAULT_CYCLE) {
        return refuse(line, "expected a cycle in whole milliseconds");
    }
    return refuse(line, "frame %s has no %s; name it when generating, with -s %s -re REGEX", info->name, line->word,
                  line->word);
}

static bool parse_raw_frame(line_t *line, restbus_message_t *message)
{
    wire_frame_t frame = { 0 };
    int bus = 0;
    if (RESTBUS_BUS_COUNT > 1 || strchr(word_ahead(line, 0), '#') == NULL) {
        next_word(line);
        while (bus < RESTBUS_BUS_COUNT && strcmp(line->word, restbus_buses[bus].name) != 0) {
            bus++;
        }
    }
    if (bus == RESTBUS_BUS_COUNT) {
        return refuse(line, "expected a bus, as in: send %s 7DF#020100", restbus_buses[0].name);
    }
    if (!parse_frame_text(next_word(line), &frame) || frame.is_remote || (frame.head.id & ERROR_FRAME_FLAG) != 0u ||
        strchr(line->word, '_') != NULL) {
        return refuse(line, "expected a data frame: an id of 3 or 8 digits, # and up to 8 bytes, as in 7DF#020100");
    }
    *message = frame.head;
    message->bus = (restbus_bus_t)bus;
    if (message->is_fd && !has_fd(message->bus)) {
        return refuse(line, "no frame of bus %s is CAN FD, so it is not set up for that",
                      restbus_buses[message->bus].name);
    }
    memcpy(message->data, frame.data, sizeof message->data);
    return restbus_wire_size(message->size) == message->size ||
           refuse(line, "CAN FD has 0 to 8, 12, 16, 20, 24, 32, 48 or 64 bytes");
}

static bool parse_send(line_t *line, command_t *command)
{
    if (strchr(word_ahead(line, 0), '#') != NULL || strchr(word_ahead(line, 1), '#') != NULL) {
        command->verb = DO_SEND_RAW;
        return parse_raw_frame(line, &command->message);
    }
    return read_frame(line, &command->frame) && check_played(line, command->frame);
}

static bool parse_played_frames(line_t *line, command_t *command)
{
    return is_at_end(line) || read_frame_or_node(line, &command->frame, &command->node);
}

static bool parse_watched_frames(line_t *line, command_t *command)
{
    return is_at_end(line) || (read_frame(line, &command->frame) && check_watched(line, command->frame));
}

static bool parse_statistics(line_t *line, command_t *command)
{
    return is_at_end(line) || read_frame(line, &command->frame);
}

static bool parse_time(line_t *line, command_t *command)
{
    if (isalpha((unsigned char)next_word(line)[0])) {
        return true;
    }
    command->timing = line->word[0] == '+' ? AFTER_LAST : AT_TIME;
    if (!parse_seconds(line->word, &command->time)) {
        return refuse(line, "expected a command, or a time in seconds such as 0.5 or +0.5");
    }
    next_word(line);
    return true;
}

bool parse_command(line_t *line, command_t *command)
{
    static const struct {
        const char *word;
        verb_t verb;
        bool (*parse)(line_t *line, command_t *command);
    } verbs[] = {
        { "set", DO_SET, parse_set },
        { "ramp", DO_RAMP, parse_wave },
        { "sine", DO_SINE, parse_wave },
        { "random", DO_RANDOM, parse_wave },
        { "get", DO_GET, read_targets },
        { "send", DO_SEND, parse_send },
        { "fault", DO_FAULT, parse_fault },
        { "stop", DO_STOP, parse_played_frames },
        { "start", DO_START, parse_played_frames },
        { "watch", DO_WATCH, parse_watched_frames },
        { "unwatch", DO_UNWATCH, parse_watched_frames },
        { "statistics", DO_STATISTICS, parse_statistics },
        { "stats", DO_STATISTICS, parse_statistics },
        { "expect", DO_EXPECT, parse_expect },
        { "wait", DO_EXPECT, parse_expect },
        { "quit", DO_QUIT, NULL },
    };
    command->frame = RESTBUS_NO_FRAME;
    if (!parse_time(line, command)) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(verbs); i++) {
        if (strcmp(line->word, verbs[i].word) == 0) {
            command->verb = verbs[i].verb;
            command->is_wait = strcmp(line->word, "wait") == 0;
            return (verbs[i].parse == NULL || verbs[i].parse(line, command)) &&
                   (is_at_end(line) || refuse(line, "'%s' is one word too many", next_word(line)));
        }
    }
    return refuse(line, "expected set, get, ramp, sine, random, send, fault, stop, start, watch, unwatch, statistics, "
                        "expect, wait or quit; --help shows their forms");
}
