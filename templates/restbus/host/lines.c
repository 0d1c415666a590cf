/* Lines from bytes. A line end that went unnoticed would hide commands in a remark. */
#include "host.h"

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"
#define LONGEST_LINE 1000000u

static void make_room(lines_t *lines)
{
    if (lines->length + 1u >= lines->room) {
        lines->room = 2u * lines->room + 128u;
        lines->text = resize(lines->text, lines->room);
    }
}

static bool end_line(lines_t *lines)
{
    make_room(lines);
    lines->is_binary = lines->is_binary || lines->length > LONGEST_LINE;
    lines->text[lines->length] = '\0';
    lines->length = 0;
    lines->number++;
    return true;
}

static bool drops_tail(lines_t *lines, const char *tail)
{
    const size_t length = strlen(tail);
    const bool is_there = lines->length >= length && memcmp(lines->text + lines->length - length, tail, length) == 0;
    lines->length -= is_there ? length : 0u;
    return is_there;
}

static bool add_utf8(lines_t *lines, uint32_t byte)
{
    const bool ends_pair = byte == '\n' && lines->follows_return;
    lines->follows_return = byte == '\r';
    /* Two bytes more may yet turn out to begin a line end. */
    lines->is_binary = byte == 0u || lines->length > LONGEST_LINE + 2u;
    if (lines->is_binary || (byte >= '\n' && byte <= '\r') || (byte >= 0x1Cu && byte <= 0x1Eu)) {
        return !ends_pair && end_line(lines);
    }
    make_room(lines);
    lines->text[lines->length++] = (char)byte;
    if (byte < 0x80u || (lines->length == 3u && drops_tail(lines, BYTE_ORDER_MARK))) {
        return false;
    }
    /* Unicode's next line, line separator and paragraph separator. */
    return (drops_tail(lines, "\xC2\x85") || drops_tail(lines, "\xE2\x80\xA8") || drops_tail(lines, "\xE2\x80\xA9")) &&
           end_line(lines);
}

static bool add_utf16(lines_t *lines, uint32_t unit)
{
    static const uint8_t leads[] = { 0x00, 0xC0, 0xE0, 0xF0 };
    const uint32_t high = lines->high_surrogate;
    if (((unit & 0xFC00u) == 0xDC00u) != (high != 0u)) {
        lines->is_binary = true;
        return end_line(lines);
    }
    lines->high_surrogate = (unit & 0xFC00u) == 0xD800u ? unit : 0u;
    if (lines->high_surrogate != 0u) {
        return false;
    }
    const uint32_t code = high != 0u ? 0x10000u + ((high & 0x3FFu) << 10) + (unit & 0x3FFu) : unit;
    unsigned rest = code < 0x80u ? 0u : code < 0x800u ? 1u : code < 0x10000u ? 2u : 3u;
    bool has_ended = add_utf8(lines, leads[rest] | code >> 6u * rest);
    while (!has_ended && rest-- > 0u) {
        has_ended = add_utf8(lines, 0x80u | (code >> 6u * rest & 0x3Fu));
    }
    return has_ended;
}

bool add_byte(lines_t *lines, int byte)
{
    const bool is_second = lines->offset % 2u == 1u;
    if (byte == EOF) {
        lines->is_binary = (is_second && lines->encoding != IN_BYTES) || lines->high_surrogate != 0u;
        return (lines->length > 0u || lines->is_binary) && end_line(lines);
    }
    const uint32_t first = lines->half_unit;
    const uint32_t second = (uint32_t)byte;
    lines->half_unit = second;
    if (++lines->offset == 2u && first >= 0xFEu && second == (first ^ 1u)) {
        lines->encoding = first == 0xFFu ? IN_UTF16_LITTLE : IN_UTF16_BIG;
        lines->length = 0;
        return false;
    }
    if (lines->encoding == IN_BYTES) {
        return add_utf8(lines, second);
    }
    return is_second && add_utf16(lines, lines->encoding == IN_UTF16_BIG ? first << 8 | second : second << 8 | first);
}

bool read_line(lines_t *lines, FILE *file)
{
    int byte;
    do {
        byte = getc_unlocked(file);
        if (byte == EOF && ferror(file)) {
            return false;
        }
        if (add_byte(lines, byte)) {
            return !lines->is_binary;
        }
    } while (byte != EOF);
    return false;
}

bool check_read(const lines_t *lines, FILE *file, const char *path)
{
    if (lines->is_binary) {
        return complain("%s is not text at line %u; save it as UTF-8", path, lines->number);
    }
    return !ferror(file) || (!was_interrupted() && complain("cannot read %s: %s", path, strerror(errno)));
}

const char *field_at(const fields_t *fields, size_t index)
{
    return index < fields->count ? fields->words[index] : fields->line.rest;
}

const char *next_field(fields_t *fields)
{
    return fields->line.word = field_at(fields, fields->next++);
}

void cut_into_fields(fields_t *fields, const char *source, const lines_t *lines)
{
    char *text = lines->text;
    fields->line = (line_t){ .source = source, .number = lines->number, .start = text, .rest = text + strlen(text) };
    fields->count = fields->next = 0;
    for (text += strspn(text, " \t"); *text != '\0' && *text != '#'; text += strspn(text, " \t")) {
        if (fields->count == fields->room) {
            fields->room = 2u * fields->room + 16u;
            fields->words = resize(fields->words, fields->room * sizeof *fields->words);
        }
        fields->words[fields->count++] = text;
        text += strcspn(text, " \t");
        if (*text != '\0') {
            *text++ = '\0';
        }
    }
}

bool parse_decimal_seconds(const char *text, const char *suffix, uint64_t highest, uint64_t *microseconds)
{
    char *end;
    const double rounded = strtod(text, &end) * 1e6 + 0.5;
    /* strtod also takes blanks, hex and words such as inf. */
    const bool is_decimal = end != text && end <= text + strspn(text, DIGITS "+-.eE") && strcmp(end, suffix) == 0;
    if (!is_decimal || rounded < 0.5 || rounded >= (double)(UINT64_MAX / 2u)) {
        return false;
    }
    *microseconds = (uint64_t)rounded;
    return *microseconds <= highest;
}
