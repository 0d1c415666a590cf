/* Lines, words and numbers. A part of host.h. */
#ifndef DBCGEN_RESTBUS_TEXT_H
#define DBCGEN_RESTBUS_TEXT_H

/* Ends the program if there is no memory. */
void *resize(void *memory, size_t size);

/* Cuts bytes into lines of UTF-8, whatever their line ends, and from UTF-16 too. */
typedef struct {
    char *text;
    unsigned number;
    bool is_binary;

    /* Private. */
    size_t length;
    size_t room;
    uint64_t offset;
    enum { IN_BYTES, IN_UTF16_LITTLE, IN_UTF16_BIG } encoding;
    uint32_t half_unit;
    uint32_t high_surrogate;
    bool follows_return;
} lines_t;

/* True if the byte, or EOF, has ended a line, or has shown that this is no text. */
bool add_byte(lines_t *lines, int byte);
bool read_line(lines_t *lines, FILE *file);
/* After the last line: false, with a message, if the file was not read to its end. */
bool check_read(const lines_t *lines, FILE *file, const char *path);

/* A line of input, cut into words as it is read. */
typedef struct {
    const char *source;
    unsigned number;
    char *start;
    char *rest;
    const char *word;
    bool is_quiet; /* While a reading is only tried. */
} line_t;

/* "" at the end. Double quotes keep blanks in a word, and # begins a remark. */
const char *next_word(line_t *line);
/* A coming word, without passing over it. It lasts until the next call. */
const char *word_ahead(const line_t *line, unsigned skipped);
bool comes_next(const line_t *line, const char *word);
/* Passes over `word` if it comes next. */
bool takes(line_t *line, const char *word);
bool is_at_end(const line_t *line);
/* Reports a fault at the latest word. Always false. */
bool refuse(const line_t *line, const char *format, ...) PRINTS(2);
bool parse_number(const char *text, double *value);
bool parse_count(const char *text, uint32_t *count);
bool parse_seconds(const char *text, uint64_t *microseconds);
bool parse_hex(const char *text, size_t digits, uint32_t *value);
char *append_hex(char *text, uint32_t value, unsigned digits);

#endif
