/* Vector's text log. Its lines about other things than CAN frames and errors are passed over. */
#include "host.h"

#include <strings.h>

#define LAST_LENGTH_CODE 15u
#define FD_FLAG_REMOTE 0x10u
#define FD_FLAG_IS_FD 0x1000u

static bool is_word(const char *word, const char *keyword)
{
    return strcasecmp(word, keyword) == 0;
}

static bool is_direction(const char *word)
{
    return is_word(word, "Rx") || is_word(word, "Tx");
}

static bool is_number(const char *word)
{
    return word[0] != '\0' && word[strspn(word, DIGITS)] == '\0';
}

static bool begins_with_digit(const char *word)
{
    return word[0] >= '0' && word[0] <= '9';
}

static bool begins_remark(const char *word)
{
    return strncmp(word, "//", 2) == 0;
}

bool is_asc_heading(const char *word)
{
    static const char *const openings[] = { "date", "base", "internal", "no", "Begin", "End" };
    for (size_t i = 0; i < COUNT_OF(openings); i++) {
        if (is_word(word, openings[i])) {
            return true;
        }
    }
    return begins_remark(word);
}

static bool parse_whole(const char *text, bool is_decimal, const char *suffix, uint32_t highest, uint32_t *value)
{
    const size_t digits = strspn(text, is_decimal ? DIGITS : HEX_DIGITS);
    if (digits == 0u || digits > 10u || !is_word(text + digits, suffix)) {
        return false;
    }
    const unsigned long long number = strtoull(text, NULL, is_decimal ? 10 : 16);
    *value = (uint32_t)number;
    return number <= highest;
}

static bool parse_id(const fields_t *fields, const asc_state_t *state, restbus_message_t *head)
{
    const char *word = fields->line.word;
    head->is_extended = parse_whole(word, state->is_decimal, "x", 0x1FFFFFFFu, &head->id);
    return head->is_extended || parse_whole(word, state->is_decimal, "", 0x7FFu, &head->id) ||
           refuse(&fields->line, "expected an id; export the log with numbers in place of names");
}

static bool parse_data(fields_t *fields, const asc_state_t *state, uint32_t size, wire_frame_t *frame)
{
    for (frame->head.size = 0; frame->head.size < size; frame->head.size++) {
        uint32_t byte;
        if (!parse_whole(next_field(fields), state->is_decimal, "", 0xFFu, &byte)) {
            return refuse(&fields->line, "expected %" PRIu32 " bytes", size);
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

static bool parse_channel(fields_t *fields, log_entry_t *entry)
{
    entry->channel = next_field(fields);
    return is_number(entry->channel) || refuse(&fields->line, "expected a channel");
}

/* A request to send is not yet on the bus. */
static bool parse_direction(fields_t *fields, log_entry_t *entry)
{
    entry->has_frame = is_direction(next_field(fields));
    return entry->has_frame || is_word(fields->line.word, "TxRq") || refuse(&fields->line, "expected Rx or Tx");
}

/* CHANNEL ID DIRECTION d|r LENGTH_CODE DATA */
static bool parse_classic(fields_t *fields, const asc_state_t *state, log_entry_t *entry)
{
    uint32_t code;
    if (!parse_channel(fields, entry)) {
        return false;
    }
    const char *word = next_field(fields);
    if (is_word(word, "ErrorFrame")) {
        return take_error(entry, 0);
    }
    if (is_word(word, "Statistic:") || is_word(word, "OverloadFrame") || is_word(word, "J1939TP")) {
        return true;
    }
    if (!parse_id(fields, state, &entry->frame.head) || !parse_direction(fields, entry)) {
        return false;
    }
    word = next_field(fields);
    entry->frame.is_remote = is_word(word, "r");
    if (!entry->has_frame || entry->frame.is_remote) {
        return true;
    }
    if (!is_word(word, "d") || !parse_whole(next_field(fields), state->is_decimal, "", MOST_BYTES, &code)) {
        return refuse(&fields->line, "expected d and a length");
    }
    /* Old versions of python-can write CAN FD in this form, with the number of bytes. */
    entry->frame.head.is_fd = code > LAST_LENGTH_CODE;
    return parse_data(fields, state, entry->frame.head.is_fd || code < 8u ? code : 8u, &entry->frame);
}

/* CANFD CHANNEL DIRECTION ID [NAME] SWITCHES_BITRATE ERROR_STATE LENGTH_CODE LENGTH DATA [DURATION BITS FLAGS] */
static bool parse_fd(fields_t *fields, const asc_state_t *state, log_entry_t *entry)
{
    wire_frame_t *frame = &entry->frame;
    uint32_t switches_bitrate;
    uint32_t size;
    uint32_t flags;
    fields->next++;
    if (!parse_channel(fields, entry) || !parse_direction(fields, entry)) {
        return false;
    }
    if (is_word(next_field(fields), "ErrorFrame")) {
        return take_error(entry, 0);
    }
    if (!parse_id(fields, state, &frame->head)) {
        return false;
    }
    fields->next += begins_with_digit(field_at(fields, fields->next)) ? 0u : 1u;
    if (!parse_whole(next_field(fields), true, "", 1u, &switches_bitrate)) {
        return refuse(&fields->line, "expected 0 or 1 for the switch of the bit rate");
    }
    fields->next += 2u;
    if (!parse_whole(next_field(fields), true, "", MOST_BYTES, &size)) {
        return refuse(&fields->line, "expected a length of up to 64");
    }
    if (!parse_data(fields, state, size, frame)) {
        return false;
    }
    fields->next += 2u;
    flags = parse_whole(next_field(fields), false, "", UINT32_MAX, &flags) ? flags : FD_FLAG_IS_FD;
    frame->is_remote = (flags & FD_FLAG_REMOTE) != 0u && size == 0u;
    frame->head.is_fd = !frame->is_remote && ((flags & FD_FLAG_IS_FD) != 0u || size > 8u);
    frame->head.switches_bitrate = frame->head.is_fd && switches_bitrate == 1u;
    return true;
}

/* CAN CHANNEL Status:chip status STATE */
static bool parse_status(fields_t *fields, log_entry_t *entry)
{
    fields->next++;
    for (size_t i = fields->next; i < fields->count; i++) {
        if (strstr(fields->words[i], "busoff") != NULL) {
            return parse_channel(fields, entry) && take_error(entry, ERROR_CLASS_BUS_OFF);
        }
    }
    return true;
}

static bool parse_base(fields_t *fields, asc_state_t *state)
{
    const char *base = next_field(fields);
    const char *times = "absolute";
    bool is_good = is_word(base, "hex") || is_word(base, "dec");
    if (is_good && fields->next < fields->count) {
        times = is_word(next_field(fields), "timestamps") ? next_field(fields) : "";
        is_good = is_word(times, "absolute") || is_word(times, "relative");
    }
    state->is_decimal = is_word(base, "dec");
    state->is_relative = is_word(times, "relative");
    return is_good || refuse(&fields->line, "expected base hex or dec, and timestamps absolute or relative");
}

static bool parse_event(fields_t *fields, asc_state_t *state, log_entry_t *entry)
{
    uint64_t time;
    char *comma = strchr(fields->words[0], ',');
    if (comma != NULL) {
        *comma = '.';
    }
    const uint64_t before = state->is_relative ? state->time : 0u;
    if (!parse_decimal_seconds(fields->words[0], "", LATEST_LOG_TIME - before, &time)) {
        return refuse(&fields->line, "expected a line of an ASC file, such as 0.010000 1 123 Rx d 2 11 22");
    }
    entry->time = state->time = before + time;
    const char *kind = field_at(fields, 1);
    if (is_word(kind, "CANFD")) {
        return parse_fd(fields, state, entry);
    }
    if (is_word(kind, "CAN")) {
        return parse_status(fields, entry);
    }
    return (kind[0] != '\0' && !begins_with_digit(kind)) || parse_classic(fields, state, entry);
}

/* Whether this word is the one that tells a frame or an error, even in a line whose other words are damaged. */
static bool tells_frame(const fields_t *fields, size_t index)
{
    const char *word = fields->words[index];
    const char *before = field_at(fields, index - 1u);
    if (!is_direction(word)) {
        return (is_word(word, "ErrorFrame") && is_number(before)) ||
               (is_word(word, "busoff") && is_word(before, "status"));
    }
    const char *after = field_at(fields, index + 1u);
    const char *kind = is_number(before) ? field_at(fields, index - 2u) : before;
    const size_t length = strlen(kind);
    return is_word(after, "d") || is_word(after, "r") || strncasecmp(kind, "CAN", 3) == 0 ||
           (length >= 2u && is_word(kind + length - 2u, "FD"));
}

/* A frame behind a lost line end, or of a kind that is not read, must not be passed over. */
static bool check_for_unread_frame(fields_t *fields, const log_entry_t *entry)
{
    bool has_own = entry->has_frame || is_word(field_at(fields, 2), "J1939TP");
    for (size_t i = 1; i < fields->count; i++) {
        if (!tells_frame(fields, i)) {
            continue;
        }
        if (!has_own) {
            fields->line.word = fields->words[i];
            return refuse(&fields->line, "this looks like a frame, but is no classic or CANFD line of its own");
        }
        has_own = false;
    }
    return true;
}

bool parse_asc_line(fields_t *fields, asc_state_t *state, log_entry_t *entry)
{
    for (size_t i = 0; i < fields->count; i++) {
        fields->count = begins_remark(fields->words[i]) ? i : fields->count;
    }
    const char *word = next_field(fields);
    const bool is_read = is_word(word, "base")
                             ? parse_base(fields, state)
                             : word[0] == '\0' || is_asc_heading(word) || parse_event(fields, state, entry);
    return is_read && check_for_unread_frame(fields, entry);
}
