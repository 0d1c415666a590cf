/* The files that a run reads and writes. A part of host.h. */
#ifndef DBCGEN_RESTBUS_LOGS_H
#define DBCGEN_RESTBUS_LOGS_H

/* Where a log file of virtual time begins: log2asc takes second 0 for a log that has not begun. */
#define VIRTUAL_EPOCH (UINT64_C(1000000000) * US_PER_S)

typedef struct {
    bool has_frame;
    uint64_t time; /* As the log counts it. */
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
void print_log_line(FILE *stream, uint64_t time, const restbus_message_t *head, const uint8_t *data, bool is_remote);
/* These begin at the line's first word. */
bool parse_candump_line(line_t *line, log_entry_t *entry);
bool is_asc_heading(const char *word);
bool parse_asc_line(line_t *line, asc_state_t *state, log_entry_t *entry);

bool open_replay(const char *path);
/* Delivers the log's frames up to now, and gives the time of the next one. */
uint64_t replay(void);

bool open_log(void);
/* Call it at time 0. */
void start_log(void);
void log_frame(const restbus_message_t *head, const uint8_t *data, bool is_remote);
void flush_log(void);
void close_log(void);

bool open_junit(void);
/* `failure` is NULL for one that held. */
void add_test_case(const char *source, unsigned line, const char *name, uint64_t duration, const char *failure);
void close_junit(void);

#endif
