/* What the parts that read and run commands share. */
#ifndef DBCGEN_RESTBUS_SCENARIO_H
#define DBCGEN_RESTBUS_SCENARIO_H

#include "host.h"

/* ---- Signals ---- */

typedef enum { KIND_UNSIGNED, KIND_SIGNED, KIND_FLOAT, KIND_BYTES } kind_t;

typedef struct {
    const char *text;
    uint64_t raw;
} label_t;

typedef struct {
    const char *name;
    const char *unit;
    kind_t kind;
    unsigned length;
    double factor;
    double offset;
    const label_t *labels; /* Ends with a null text. */
} signal_text_t;

extern const signal_text_t signal_texts[RESTBUS_SIGNAL_ROOM];
extern const int physical_digits;

/* A node that sends a played frame. */
typedef struct {
    const char *node;
    restbus_frame_t frame;
} sender_t;

typedef struct {
    const char *name; /* NULL for any. */
    const char *bus;  /* NULL for any. */
} node_t;

/* Ends with a null node. */
extern const sender_t node_senders[];

/* A value to set or to expect: physical, or raw as the signal's member holds it. */
typedef struct {
    bool is_raw;
    double physical;
    uint8_t raw[RESTBUS_LARGEST_SIZE];
} value_t;

bool read_frame(line_t *line, restbus_frame_t *frame);
/* A played frame or, with `*frame` at RESTBUS_NO_FRAME, a node that sends some. */
bool read_frame_or_node(line_t *line, restbus_frame_t *frame, node_t *node);
bool is_sent_by(const sender_t *sender, const node_t *node);
/* Of signals that share a name on several pages of a frame, this gives the first. */
bool read_signal(line_t *line, restbus_signal_t *signal);
restbus_signal_t next_namesake(restbus_signal_t signal);
bool parse_value(const line_t *line, restbus_signal_t signal, value_t *value);
bool check_fit(const line_t *line, restbus_signal_t signal, const value_t *value);
/* Below, at or above 0 as the signal is to the value; NaN if they are unequal but have no order. */
double compare_signal(restbus_signal_t signal, const value_t *value);
void print_signal(FILE *stream, restbus_signal_t signal);

/* ---- Commands ---- */

typedef enum {
    DO_SET,
    DO_RELEASE,
    DO_RAMP,
    DO_SINE,
    DO_RANDOM,
    DO_GET,
    DO_SEND,
    DO_SEND_RAW,
    DO_FAULT,
    DO_STOP,
    DO_START,
    DO_WATCH,
    DO_UNWATCH,
    DO_STATISTICS,
    DO_EXPECT,
    DO_QUIT
} verb_t;

enum { IF_BELOW = 1, IF_EQUAL = 2, IF_ABOVE = 4, IF_UNORDERED = 8 };

/* One of the signals that a name means, with the command's values as that signal reads them. */
typedef struct {
    restbus_signal_t signal;
    bool fits;
    value_t values[2];
    uint32_t old_serial; /* When an expectation began. */
} target_t;

typedef struct command command_t;

typedef enum { IS_OPEN, HAS_HELD, HAS_FAILED } outcome_t;

/* The times between which a message came. A driver's stamp makes them equal. */
typedef struct {
    restbus_frame_t frame; /* RESTBUS_NO_FRAME for a stray. */
    uint64_t earliest;
    uint64_t latest;
} arrival_t;

/* What `expect` and `wait` can ask for. */
typedef struct {
    void (*begin)(command_t *command);
    /* With `is_final`, no more messages arrive at this time. Else one has just. */
    outcome_t (*judge)(command_t *command, bool is_final);
    uint64_t (*deadline)(const command_t *command);
    void (*explain)(const command_t *command, FILE *reason);
    /* These hear of a message before its values are taken: while the line is open, and while it is overdue.
       Both are NULL if a stall hides nothing from the condition. */
    void (*notice)(command_t *command, const arrival_t *arrival);
    void (*review)(command_t *command, const arrival_t *arrival);
} condition_t;

extern const condition_t comparison_condition;
extern const condition_t health_condition;
extern const condition_t silence_condition;

/* The lines of one source. */
typedef struct {
    const char *source;
    bool is_typed;
    bool has_steps;     /* Since a relative time or a wait, a line without a time follows the one before. */
    uint64_t last_time; /* Of the line before. */
    bool is_waiting;
    command_t *first_held;
    command_t *last_held;
} script_t;

struct command {
    command_t *next;
    script_t *script;
    unsigned line;
    enum { AT_ONCE, AT_TIME, AFTER_LAST } timing;
    uint64_t time;
    uint64_t order;

    verb_t verb;
    restbus_frame_t frame; /* RESTBUS_NO_FRAME for all, or for those of `node`. */
    node_t node;
    target_t *targets;
    size_t target_count;
    restbus_fault_t fault;
    uint32_t argument; /* Of a fault; or a seed. */
    restbus_message_t message;
    uint64_t span; /* Of a ramp, of a sine's period, or for which an expectation must hold. */
    uint64_t step;

    const condition_t *condition;
    unsigned accepted; /* The IF_ flags under which a comparison holds. */
    bool wants_new;
    bool means_strays;
    bool is_wait;
    uint64_t within;
    uint64_t start;
    uint64_t holds_since;
    uint64_t known_count; /* Of the messages or events that it has taken into account. */

    /* What the messages that waited while it was overdue say of it. */
    bool may_have_held;
    bool may_have_failed;
    uint64_t reviewed_until;
    bool is_estimated;
    bool is_unproved;
    char text[];
};

bool parse_command(line_t *line, command_t *command);
bool parse_set(line_t *line, command_t *command);
bool parse_wave(line_t *line, command_t *command);
bool parse_expect(line_t *line, command_t *command);
bool read_targets(line_t *line, command_t *command);
bool read_value(line_t *line, command_t *command, size_t which);
bool read_span(line_t *line, uint64_t *span);
bool check_watched(const line_t *line, restbus_frame_t frame);
bool check_played(const line_t *line, restbus_frame_t frame);
void free_command(command_t *command);

bool read_scenario(const char *path);
/* Takes what standard input has ready. False at its end. */
bool read_input(void);

/* The commands whose time has yet to come. */
void schedule(command_t *command);
void end_wait(script_t *script);
uint64_t time_of_next_command(void);
command_t *take_next_command(void);
void review_overdue_commands(const arrival_t *arrival);

void run_commands(void);
/* When the commands next need attention; NEVER if they are done. */
uint64_t next_attention(void);
/* Accounts for the commands that the end of the run has cut off. */
void drop_commands(void);

/* The target that is on its frame's latest page; NULL if several share the name and none is. */
const target_t *present_target(const command_t *command);
void run_set(const command_t *command);
void run_get(const command_t *command);

void start_wave(const command_t *command, const target_t *target);
void stop_wave(restbus_signal_t signal);
/* Writes the values that are due. */
void run_waves(void);
uint64_t next_wave_step(void);
/* When the last ramp ends; NEVER if there is none. */
uint64_t end_of_ramps(void);

/* What has gone before a line, in the step that runs it. */
typedef struct {
    bool has_stalled;
    bool has_acted;
} prelude_t;

bool is_stall(uint64_t from, uint64_t until);
/* Whether a stall leaves it open on which side of this time the message came. */
bool straddles(const arrival_t *arrival, uint64_t time);
/* Whether these times reach into those in which the line had to hold, had it begun on time. */
bool touches_window(const command_t *command, uint64_t from, uint64_t until);
/* For a line that a stall has kept from beginning. IS_OPEN leaves it to be judged from now on. */
outcome_t judge_backlog(command_t *command, bool has_acted);

void open_expectation(command_t *command, const prelude_t *prelude);
void announce_arrival(const arrival_t *arrival);
/* With `is_final`, no more frames arrive at this time. */
void settle_expectations(bool is_final);
uint64_t next_deadline(void);
void abandon_expectation(command_t *command);
void abandon_open_expectations(void);

#endif
