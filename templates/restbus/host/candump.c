/* The log format of candump -L. */
#include "host.h"

#define FD_SWITCHES_BITRATE 1u

void print_log_line(FILE *stream, uint64_t time, const restbus_message_t *head, const uint8_t *data, bool is_remote)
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
    fprintf(stream, "(%010" PRIu64 ".%06u) %s %s\n", time / US_PER_S, (unsigned)(time % US_PER_S),
            restbus_buses[head->bus].name, text);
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
    frame->is_remote = *text == 'R' || *text == 'r';
    /* An underscore begins the length code of a classic frame, where that is above 8. */
    for (head->size = 0; !frame->is_remote && *text != '\0' && *text != '_'; text += text[2] == '.' ? 3 : 2) {
        if (head->size == (head->is_fd ? MOST_BYTES : 8u) || !parse_hex(text, 2, &byte)) {
            return false;
        }
        frame->data[head->size++] = (uint8_t)byte;
    }
    return true;
}

/* What candump prints beside the frames, on either of its streams. */
static bool is_remark(const line_t *line)
{
    static const char *const openings[] = { "DROPCOUNT:", "Enabling", "Disabled", "read:" };
    for (size_t i = 0; i < COUNT_OF(openings); i++) {
        if (strcmp(line->word, openings[i]) == 0) {
            return true;
        }
    }
    return strcmp(line->rest, "interface down") == 0;
}

bool parse_candump_line(line_t *line, log_entry_t *entry)
{
    const char *word = line->word;
    if (is_remark(line)) {
        if (strcmp(word, "DROPCOUNT:") == 0 && !line->is_quiet) {
            fprintf(stderr, "%s:%u: note: candump dropped frames here, so a lost count may not be the device's\n",
                    line->source, line->number);
        }
        return true;
    }
    char *end = NULL;
    const double seconds = word[0] == '(' ? strtod(word + 1, &end) : -1;
    if (!(seconds >= 0 && seconds < 1e12) || end == word + 1 || strcmp(end, ")") != 0) {
        return refuse(line, "expected a line such as (0.010000) %s 123#1122, or an ASC file", restbus_buses[0].name);
    }
    entry->has_frame = true;
    entry->time = (uint64_t)(seconds * 1e6 + 0.5);
    entry->channel = next_word(line);
    if (!parse_frame_text(next_word(line), &entry->frame)) {
        return refuse(line, "expected a frame such as 123#1122");
    }
    /* The direction may follow. Anything else could be a frame whose line end was lost. */
    (void)(takes(line, "R") || takes(line, "T"));
    return is_at_end(line) || refuse(line, "'%s' is one word too many", next_word(line));
}
