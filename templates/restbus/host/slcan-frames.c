/* Frames as lines of SLCAN, with the CAN FD letters of the CANable 2. */
#include "host.h"

#include <ctype.h>

#define MOST_STAMP_DIGITS 8u

static const uint8_t sizes[] = { 0, 1, 2, 3, 4, 5, 6, 7, 8, 12, 16, 20, 24, 32, 48, 64 };

void spell_slcan_frame(char text[SLCAN_LINE_ROOM], const restbus_message_t *message)
{
    uint32_t code = 0;
    while (sizes[code] < message->size) {
        code++;
    }
    const char *letters = !message->is_fd ? "tT" : message->switches_bitrate ? "bB" : "dD";
    text[0] = letters[message->is_extended ? 1 : 0];
    char *end = append_hex(append_hex(text + 1, message->id, message->is_extended ? 8 : 3), code, 1);
    for (size_t i = 0; i < message->size; i++) {
        end = append_hex(end, message->data[i], 2);
    }
    *end = '\0';
}

/* Anything else after the data means that the line has lost a character, or its end. */
static bool is_time_stamp(const char *text)
{
    const size_t length = strlen(text);
    return length <= MOST_STAMP_DIGITS && length % 2u == 0u && strspn(text, "0123456789ABCDEFabcdef") == length;
}

bool parse_slcan_frame(const char *text, wire_frame_t *frame)
{
    restbus_message_t *head = &frame->head;
    const int kind = tolower((unsigned char)text[0]);
    head->is_extended = kind != text[0];
    const size_t digits = head->is_extended ? 8u : 3u;
    uint32_t code;
    if (kind == '\0' || strchr("tdbr", kind) == NULL || !parse_hex(text + 1, digits, &head->id) ||
        head->id > (head->is_extended ? 0x1FFFFFFFu : 0x7FFu) || !parse_hex(text + 1 + digits, 1, &code)) {
        return false;
    }
    frame->is_remote = kind == 'r';
    head->is_fd = kind == 'd' || kind == 'b';
    head->switches_bitrate = kind == 'b';
    head->size = frame->is_remote ? 0u : sizes[head->is_fd || code < 8u ? code : 8u];
    for (size_t i = 0; i < head->size; i++) {
        uint32_t byte;
        if (!parse_hex(text + 2 + digits + 2u * i, 2, &byte)) {
            return false;
        }
        frame->data[i] = (uint8_t)byte;
    }
    return is_time_stamp(text + 2 + digits + 2u * head->size);
}
