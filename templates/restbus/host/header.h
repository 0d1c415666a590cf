/* What all parts of the host program share. Include this first. */
#ifndef DBCGEN_RESTBUS_HOST_H
#define DBCGEN_RESTBUS_HOST_H

#define _DEFAULT_SOURCE
#define _DARWIN_C_SOURCE

#include "restbus-tables.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define US_PER_S UINT64_C(1000000)
#define MOST_BYTES 64u
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#if defined(__GNUC__)
#define PRINTS(format_at) __attribute__((format(printf, format_at, format_at + 1)))
#else
#define PRINTS(format_at)
#endif

enum { EXIT_EXPECTATION = 1, EXIT_USAGE = 2, EXIT_TRANSPORT = 3 };

/* ---- Transports ---- */

/* Any frame on a bus, which may be longer than those of the simulation. */
typedef struct {
    restbus_message_t head; /* Its `data` is not used. */
    uint8_t data[MOST_BYTES];
    bool is_remote;
} wire_frame_t;

typedef struct port port_t;

/* `open` fails with a message. The others call end_run if the port is lost. */
typedef struct {
    bool (*open)(port_t *port);
    bool (*send)(port_t *port, const restbus_message_t *message);
    void (*receive)(port_t *port);
    void (*close)(port_t *port);
    bool (*flush)(port_t *port); /* Only for one that leaves something unwritten. */
} transport_t;

struct port {
    const transport_t *transport;
    restbus_bus_t bus;
    char *name;
    const char *channel; /* Its name in the replayed log. */
    int descriptor;
    uint32_t bitrate;
    const char *bitrate_command; /* For SLCAN, if the user gave one. */
    bool has_unwritten;
    bool was_full;
    bool has_sent;
    bool is_off;
    uint64_t full_since;
    uint32_t raw_frames;
    uint32_t error_frames;
    uint32_t bus_offs;
};

extern const transport_t socketcan_transport;
extern const transport_t slcan_transport;
extern const transport_t virtual_transport;

#define SLCAN_LINE_ROOM 160u
#define MOST_SLCAN_COMMANDS 4u

bool open_serial_port(port_t *port);
/* Those that close the channel, set it up and open it. Gives their number, or 0 with a message. */
size_t choose_slcan_commands(const port_t *port, const char *commands[MOST_SLCAN_COMMANDS]);
void spell_slcan_frame(char text[SLCAN_LINE_ROOM], const restbus_message_t *message);
bool parse_slcan_frame(const char *text, wire_frame_t *frame);

/* ---- The run ---- */

/* All times are microseconds from the start of the run. */
typedef struct {
    restbus_t sim;
    port_t ports[RESTBUS_BUS_COUNT];
    const char *scenario;
    const char *replay;
    const char *log;
    const char *junit;
    bool is_virtual;
    uint64_t duration;
    uint64_t time;
    bool has_input;
    bool is_over;
    int status; /* Of all but the expectations. */
    unsigned injected;
    unsigned held;
    unsigned failed;
} host_t;

extern host_t host;

bool read_arguments(int count, char **arguments);
void print_help(void);
void run_in_virtual_time(void);
void run_in_real_time(void);
bool goes_on(void);
/* Does all that is due once the frames of this moment are in, and gives the time of the next step. */
uint64_t step(void);

/* Yours to replace: see HOOKS in the Makefile. */
void user_before_send(restbus_t *sim, restbus_frame_t frame);
void user_after_receive(restbus_t *sim, restbus_frame_t frame);

/* ---- Traffic ---- */

/* The flag of an error frame's id, and its class for bus-off, as SocketCAN and candump have them. */
#define ERROR_FRAME_FLAG 0x20000000u
#define ERROR_CLASS_BUS_OFF 0x40u

/* False if the port has no room. */
bool transmit(const restbus_message_t *message);
void take_frame(const wire_frame_t *frame);
void deliver(const restbus_message_t *message);
bool plays_fd(restbus_bus_t bus);
bool has_fd(restbus_bus_t bus);
/* Fails the run if its frames have stopped going out. */
void check_traffic(const port_t *port);

/* ---- Reports ---- */

/* Always false, so that a failing function can return it. */
bool complain(const char *format, ...) PRINTS(1);
void end_run(int status, const char *format, ...) PRINTS(2);
void raise_status(int status);
/* Standard output, unless the log is there. */
FILE *answers(void);
void print_time(FILE *stream);
void print_frame_name(FILE *stream, restbus_frame_t frame);
void report_event(restbus_frame_t frame, restbus_event_t event);
void report_bus_event(const port_t *port, const char *name, uint32_t count);
uint32_t count_faults(restbus_frame_t frame);
/* Such as ", time-out 2, lost count 1". */
void print_faults(FILE *stream, restbus_frame_t frame);
void print_statistics(restbus_frame_t only);
void print_summary(void);
/* Says what this run cannot send or judge. */
void print_notices(void);

/* The table on a terminal. `update_table` gives the time of its next update. */
void open_table(void);
uint64_t update_table(void);
void close_table(void);

bool open_junit(void);
/* `failure` is NULL for one that held. */
void add_test_case(const char *source, unsigned line, const char *name, uint64_t duration, const char *failure);
void close_junit(void);

/* ---- Text ---- */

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

/* ---- Logs ---- */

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

#endif
