/* Words and numbers. */
#include "host.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>

#define BLANKS " \t"

void *resize(void *memory, size_t size)
{
    void *resized = realloc(memory, size);
    if (resized == NULL) {
        complain("out of memory");
        exit(EXIT_USAGE);
    }
    return resized;
}

const char *next_word(line_t *line)
{
    char *word = line->rest + strspn(line->rest, BLANKS);
    if (*word == '#') {
        *word = '\0';
    }
    const bool is_quoted = *word == '"' && strchr(word + 1, '"') != NULL;
    word += is_quoted ? 1 : 0;
    line->rest = word + strcspn(word, is_quoted ? "\"" : BLANKS);
    if (*line->rest != '\0') {
        *line->rest++ = '\0';
    }
    line->word = word;
    return word;
}

const char *word_ahead(const line_t *line, unsigned skipped)
{
    static char *text;
    text = strcpy(resize(text, strlen(line->rest) + 1u), line->rest);
    line_t copy = { .rest = text };
    while (skipped-- > 0u) {
        next_word(&copy);
    }
    return next_word(&copy);
}

bool comes_next(const line_t *line, const char *word)
{
    const char *next = line->rest + strspn(line->rest, BLANKS);
    const size_t length = strlen(word);
    return strncmp(next, word, length) == 0 && strchr(BLANKS, next[length]) != NULL;
}

bool takes(line_t *line, const char *word)
{
    return comes_next(line, word) && next_word(line) != NULL;
}

bool is_at_end(const line_t *line)
{
    return strchr("#", line->rest[strspn(line->rest, BLANKS)]) != NULL;
}

bool refuse(const line_t *line, const char *format, ...)
{
    va_list values;
    if (line->is_quiet) {
        return false;
    }
    va_start(values, format);
    fprintf(stderr, "%s:%u:%d: error: ", line->source, line->number, (int)(line->word - line->start) + 1);
    vfprintf(stderr, format, values);
    fputc('\n', stderr);
    va_end(values);
    return false;
}

bool parse_number(const char *text, double *value)
{
    char *end;
    *value = strtod(text, &end);
    return end != text && !isspace((unsigned char)*text) && *end == '\0' && !isnan(*value);
}

bool parse_count(const char *text, uint32_t *count)
{
    double value;
    if (!parse_number(text, &value) || value < 0 || value > UINT32_MAX) {
        return false;
    }
    *count = (uint32_t)value;
    return *count == value;
}

bool parse_seconds(const char *text, uint64_t *microseconds)
{
    double seconds;
    if (!parse_number(text, &seconds) || seconds < 0 || seconds > 1e9) {
        return false;
    }
    *microseconds = (uint64_t)(seconds * 1e6 + 0.5);
    return true;
}

bool parse_hex(const char *text, size_t digits, uint32_t *value)
{
    *value = 0;
    for (size_t i = 0; i < digits; i++) {
        const int digit = toupper((unsigned char)text[i]);
        if (!isxdigit(digit)) {
            return false;
        }
        *value = *value << 4 | (uint32_t)(digit >= 'A' ? digit - 'A' + 10 : digit - '0');
    }
    return true;
}

char *append_hex(char *text, uint32_t value, unsigned digits)
{
    while (digits-- > 0u) {
        *text++ = "0123456789ABCDEF"[(value >> 4u * digits) & 0xFu];
    }
    return text;
}
