/* The files that a run reads and writes. A part of host.h. */
#ifndef DBCGEN_RESTBUS_LOGS_H
#define DBCGEN_RESTBUS_LOGS_H

/* Where a log file of virtual time begins: log2asc takes second 0 for a log that has not begun. */
#define VIRTUAL_EPOCH (UINT64_C(1000000000) * US_PER_S)
#define LATEST_LOG_TIME (UINT64_C(1000000000000) * US_PER_S)

#define DIGITS "0123456789"
#define HEX_DIGITS DIGITS "ABCDEFabcdef"

/* The words of a log's line, up to one that begins with #. */
typedef struct {
    line_t line;
    char **words;
    size_t count;
    size_t next;
    size_t room;
} fields_t;

void cut_into_fields(fields_t *fields, const char *source, const lines_t *lines);
/* Both give "" beyond the end. */
const char *field_at(const fields_t *fields, size_t index);
const char *next_field(fields_t *fields);
/* Such as 2, 0.5 or 1e-3, and then `suffix`. */
bool parse_decimal_seconds(const char *text, const char *suffix, uint64_t highest, uint64_t *microseconds);

typedef struct {
    bool has_frame;
    bool follows_loss; /* The recorder says that it has dropped frames. */
    uint64_t time;     /* As the log counts it. */
    const char *channel;
    wire_frame_t frame;
} log_entry_t;

typedef struct {
    bool is_decimal;
    bool is_relative;
    uint64_t time;
} asc_state_t;

/* Such as 123#1122. */
bool parse_frame_text(const char *text, wire_frame_t *frame);
/* One word, and no other bus's. */
const char *name_in_log(restbus_bus_t bus);
/* Gives what fprintf does. */
int print_log_line(FILE *stream, uint64_t time, const restbus_message_t *head, const uint8_t *data, bool is_remote);
bool parse_candump_line(fields_t *fields, log_entry_t *entry);
bool is_asc_heading(const char *word);
bool parse_asc_line(fields_t *fields, asc_state_t *state, log_entry_t *entry);

/* NULL, with a message, if it cannot. If the file is standard input, no commands are taken from there. */
FILE *open_to_read(const char *path);

bool open_replay(const char *path);
/* Delivers the log's frames up to now, and gives the time of the next one. */
uint64_t replay(void);

bool open_log(void);
/* Call it at time 0. */
void start_log(void);
void log_frame(const restbus_message_t *head, const uint8_t *data, bool is_remote);
void flush_log(void);
void close_log(void);

/* Until `close_junit`, the file is the report of a run that did not end. */
bool open_junit(void);
/* For a run whose flags are refused. It leaves a file alone that is no report. */
void withdraw_junit(const char *path);
/* `failure` is NULL for one that held. */
void add_test_case(const char *source, unsigned line, const char *name, uint64_t duration, const char *failure);
/* `trouble` is NULL if the run's status says all. */
void close_junit(const char *trouble);

/* Makes a line of what standard input has after its last line end. */
void end_input(void);

#endif
