/* Vector's text log. Its lines about other things than CAN frames and errors are passed over. */
#include "host.h"

#include <ctype.h>
#include <strings.h>

#define FD_FLAG_REMOTE 0x10u
#define FD_FLAG_IS_FD 0x1000u

bool is_asc_heading(const char *word)
{
    static const char *const openings[] = { "date", "base", "internal", "no", "Begin", "End" };
    for (size_t i = 0; i < COUNT_OF(openings); i++) {
        if (strcasecmp(word, openings[i]) == 0) {
            return true;
        }
    }
    return strncmp(word, "//", 2) == 0;
}

static bool parse_whole(const char *text, bool is_decimal, const char *suffix, uint32_t highest, uint32_t *value)
{
    char *end;
    const unsigned long long number = strtoull(text, &end, is_decimal ? 10 : 16);
    *value = (uint32_t)number;
    return isxdigit((unsigned char)text[0]) && strcasecmp(end, suffix) == 0 && end != text && number <= highest;
}

static bool parse_id(const line_t *line, const asc_state_t *state, restbus_message_t *head)
{
    head->is_extended = parse_whole(line->word, state->is_decimal, "x", 0x1FFFFFFFu, &head->id);
    return head->is_extended || parse_whole(line->word, state->is_decimal, "", 0x7FFu, &head->id) ||
           refuse(line, "expected an id; export the log with numbers in place of names");
}

static bool parse_data(line_t *line, const asc_state_t *state, uint32_t size, wire_frame_t *frame)
{
    for (frame->head.size = 0; frame->head.size < size; frame->head.size++) {
        uint32_t byte;
        if (!parse_whole(next_word(line), state->is_decimal, "", 0xFFu, &byte)) {
            return refuse(line, "expected %" PRIu32 " bytes", size);
        }
        frame->data[frame->head.size] = (uint8_t)byte;
    }
    return true;
}

static bool take_error(log_entry_t *entry, uint32_t classes)
{
    entry->frame.head.id = ERROR_FRAME_FLAG | classes;
    entry->frame.head.size = 8;
    entry->has_frame = true;
    return true;
}

/* A request to send is not yet on the bus. */
static bool parse_direction(line_t *line, log_entry_t *entry)
{
    entry->has_frame = takes(line, "Rx") || takes(line, "Tx");
    return entry->has_frame || strcmp(next_word(line), "TxRq") == 0 || refuse(line, "expected Rx or Tx");
}

/* ID DIRECTION d|r LENGTH_CODE DATA */
static bool parse_classic(line_t *line, const asc_state_t *state, log_entry_t *entry)
{
    uint32_t code;
    if (strcmp(next_word(line), "ErrorFrame") == 0) {
        return take_error(entry, 0);
    }
    if (strcmp(line->word, "Statistic:") == 0 || strcmp(line->word, "OverloadFrame") == 0) {
        return true;
    }
    if (!parse_id(line, state, &entry->frame.head) || !parse_direction(line, entry)) {
        return false;
    }
    entry->frame.is_remote = takes(line, "r");
    if (!entry->has_frame || entry->frame.is_remote) {
        return true;
    }
    if (strcmp(next_word(line), "d") != 0 || !parse_whole(next_word(line), state->is_decimal, "", 15u, &code)) {
        return refuse(line, "expected d and a length");
    }
    return parse_data(line, state, code < 8u ? code : 8u, &entry->frame);
}

/* CHANNEL DIRECTION ID [NAME] SWITCHES_BITRATE ERROR_STATE LENGTH_CODE LENGTH DATA [DURATION BITS FLAGS] */
static bool parse_fd(line_t *line, const asc_state_t *state, log_entry_t *entry)
{
    wire_frame_t *frame = &entry->frame;
    uint32_t size;
    uint32_t flags;
    entry->channel = next_word(line);
    if (!parse_direction(line, entry)) {
        return false;
    }
    if (strcmp(next_word(line), "ErrorFrame") == 0) {
        return take_error(entry, 0);
    }
    if (!parse_id(line, state, &frame->head)) {
        return false;
    }
    if (!isdigit((unsigned char)next_word(line)[0])) {
        next_word(line);
    }
    frame->head.switches_bitrate = line->word[0] == '1';
    next_word(line);
    next_word(line);
    if (!parse_whole(next_word(line), true, "", MOST_BYTES, &size)) {
        return refuse(line, "expected a length of up to 64");
    }
    if (!parse_data(line, state, size, frame)) {
        return false;
    }
    next_word(line);
    next_word(line);
    flags = parse_whole(next_word(line), false, "", UINT32_MAX, &flags) ? flags : FD_FLAG_IS_FD;
    frame->head.is_fd = (flags & FD_FLAG_IS_FD) != 0u || size > 8u;
    frame->is_remote = (flags & FD_FLAG_REMOTE) != 0u;
    return true;
}

bool parse_asc_line(line_t *line, asc_state_t *state, log_entry_t *entry)
{
    uint64_t time;
    if (strcasecmp(line->word, "base") == 0) {
        state->is_decimal = comes_next(line, "dec");
        state->is_relative = strstr(line->rest, "relative") != NULL;
    }
    if (is_asc_heading(line->word)) {
        return true;
    }
    if (!parse_seconds(line->word, &time)) {
        return refuse(line, "expected a line of an ASC file, such as 0.010000 1 123 Rx d 2 11 22");
    }
    entry->time = state->time = time + (state->is_relative ? state->time : 0u);
    if (takes(line, "CANFD")) {
        return parse_fd(line, state, entry);
    }
    const bool is_status = takes(line, "CAN");
    entry->channel = next_word(line);
    if (is_status) {
        return strstr(line->rest, "busoff") == NULL || take_error(entry, ERROR_CLASS_BUS_OFF);
    }
    if (entry->channel[0] == '\0') {
        return refuse(line, "expected a channel");
    }
    return !isdigit((unsigned char)entry->channel[0]) || parse_classic(line, state, entry);
}
