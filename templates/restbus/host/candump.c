/* The log format of candump -L. */
#include "host.h"

#define FD_SWITCHES_BITRATE 1u

/* Whether this character, in UTF-8, would part or end the words of a line for some reader. */
static bool is_odd(const char *character)
{
    static const char others[] = "\"#\x7F\xC2\x85\u00A0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008"
                                 "\u2009\u200A\u2028\u2029\u202F\u205F\u3000\uFEFF";
    return (unsigned char)character[0] <= ' ' || strstr(others, character) != NULL;
}

static char *as_word(const char *name)
{
    /* With room for an underscore for each bus that could have the same. */
    const size_t room = strlen(name) + 2u + RESTBUS_BUS_COUNT;
    char *word = memset(resize(NULL, room), 0, room);
    for (char *end = word; *name != '\0'; end += strlen(end)) {
        size_t length = 1;
        while (((unsigned char)name[length] & 0xC0u) == 0x80u) {
            length++;
        }
        memcpy(end, name, length);
        name += length;
        if (is_odd(end)) {
            memset(end, 0, length);
            *end = '_';
        }
    }
    return word;
}

static char *logged_names[RESTBUS_BUS_COUNT];

static bool is_taken(const char *word, int by_others_than)
{
    for (int bus = 0; bus < RESTBUS_BUS_COUNT; bus++) {
        const char *name = logged_names[bus] != NULL ? logged_names[bus] : restbus_buses[bus].name;
        if (bus != by_others_than && strcmp(word, name) == 0) {
            return true;
        }
    }
    return false;
}

const char *name_in_log(restbus_bus_t wanted)
{
    for (int bus = 0; logged_names[wanted] == NULL; bus++) {
        if (logged_names[bus] == NULL) {
            char *word = as_word(restbus_buses[bus].name);
            while (word[0] == '\0' || is_taken(word, bus)) {
                word[strlen(word)] = '_';
            }
            logged_names[bus] = word;
        }
    }
    return logged_names[wanted];
}

int print_log_line(FILE *stream, uint64_t time, const restbus_message_t *head, const uint8_t *data, bool is_remote)
{
    char text[16u + 2u * MOST_BYTES];
    char *end = append_hex(text, head->id, head->is_extended || (head->id & ERROR_FRAME_FLAG) != 0u ? 8 : 3);
    *end++ = '#';
    if (is_remote) {
        *end++ = 'R';
    } else if (head->is_fd) {
        *end++ = '#';
        *end++ = head->switches_bitrate ? '1' : '0';
    }
    for (size_t i = 0; i < head->size && !is_remote; i++) {
        end = append_hex(end, data[i], 2);
    }
    *end = '\0';
    return fprintf(stream, "(%010" PRIu64 ".%06u) %s %s\n", time / US_PER_S, (unsigned)(time % US_PER_S),
                   name_in_log(head->bus), text);
}

bool parse_frame_text(const char *text, wire_frame_t *frame)
{
    restbus_message_t *head = &frame->head;
    const size_t digits = strcspn(text, "#");
    uint32_t byte = 0;
    if ((digits != 3u && digits != 8u) || text[digits] != '#' || !parse_hex(text, digits, &head->id) ||
        head->id > (digits == 3u ? 0x7FFu : 0x3FFFFFFFu)) {
        return false;
    }
    text += digits + 1u;
    head->is_extended = digits == 8u;
    head->is_fd = text[0] == '#' && parse_hex(text + 1, 1, &byte);
    head->switches_bitrate = head->is_fd && (byte & FD_SWITCHES_BITRATE) != 0u;
    text += head->is_fd ? 2 : 0;
    frame->is_remote = !head->is_fd && (*text == 'R' || *text == 'r');
    if (frame->is_remote) {
        text += parse_hex(text + 1, 1, &byte) ? 2 : 1;
    }
    for (head->size = 0; !frame->is_remote && parse_hex(text, 2, &byte); text += text[2] == '.' ? 3 : 2) {
        if (head->size == (head->is_fd ? MOST_BYTES : 8u)) {
            return false;
        }
        frame->data[head->size++] = (uint8_t)byte;
    }
    /* An underscore begins the length code of a classic frame, where that is above 8. */
    return text[text[0] == '_' && parse_hex(text + 1, 1, &byte) ? 2 : 0] == '\0';
}

/* What candump prints beside the frames, on either of its streams. With a #, it could hide a frame. */
static bool is_remark(const fields_t *fields)
{
    static const char *const openings[] = { "DROPCOUNT:", "Enabling", "Disabled", "read:" };
    bool is_one =
        fields->count == 3u && strcmp(fields->words[1], "interface") == 0 && strcmp(fields->words[2], "down") == 0;
    for (size_t i = 0; i < COUNT_OF(openings); i++) {
        is_one = is_one || strcmp(fields->words[0], openings[i]) == 0;
    }
    for (size_t i = 0; is_one && i < fields->count; i++) {
        is_one = strchr(fields->words[i], '#') == NULL;
    }
    return is_one;
}

bool parse_candump_line(fields_t *fields, log_entry_t *entry)
{
    const char *word = next_field(fields);
    if (is_remark(fields)) {
        entry->follows_loss = strcmp(word, "DROPCOUNT:") == 0;
        return true;
    }
    if (word[0] != '(' || !parse_decimal_seconds(word + 1, ")", LATEST_LOG_TIME, &entry->time)) {
        return refuse(&fields->line, "expected a line such as (0.010000) %s 123#1122, or an ASC file",
                      name_in_log((restbus_bus_t)0));
    }
    entry->has_frame = true;
    entry->channel = next_field(fields);
    if (!parse_frame_text(next_field(fields), &entry->frame)) {
        return refuse(&fields->line, "expected a frame such as 123#1122");
    }
    /* The direction may follow. Anything else could be a frame whose line end was lost. */
    word = next_field(fields);
    if (strcmp(word, "R") == 0 || strcmp(word, "T") == 0) {
        word = next_field(fields);
    }
    return word[0] == '\0' || refuse(&fields->line, "'%s' is one word too many", word);
}
