/* Messages, statistics and the summary. A part of host.h. */
#ifndef DBCGEN_RESTBUS_REPORTS_H
#define DBCGEN_RESTBUS_REPORTS_H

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
void print_events(FILE *stream, const uint32_t counts[RESTBUS_EVENT_KINDS]);
void print_statistics(restbus_frame_t only);
void print_summary(void);
/* Says what this run cannot send or judge. */
void print_notices(void);

/* ---- What is judged ---- */

/* These take a frame, or RESTBUS_NO_FRAME for all frames and the buses. */
void begin_judging(restbus_frame_t only);
void end_judging(restbus_frame_t only);
/* An error frame or a bus-off. */
void raise_bus_event(port_t *port, bool is_bus_off);
/* Whether there was an event since the last watch. If so, `reason` is told of it unless it is NULL. */
bool has_frame_fault(restbus_frame_t frame, FILE *reason);
bool has_bus_fault(FILE *reason);
/* How many events there would have been without unwatch. */
uint64_t count_muted_events(restbus_frame_t only);
bool has_watched_frames(void);
/* 0 if it has had no message. */
uint64_t last_arrival_of(restbus_frame_t frame);

/* ---- All else that is on a bus ---- */

/* The file knows a message whose id, masked, is the key. */
typedef struct {
    const char *name;
    restbus_bus_t bus;
    uint32_t key;
    uint32_t mask;
    bool is_extended;
    bool is_simulated; /* Its frame is played or watched. */
} listed_id_t;

/* Ends with a null name. */
extern const listed_id_t listed_ids[];

/* A message of no watched frame. */
void take_other(const restbus_message_t *head, bool is_remote, uint64_t arrival);
uint64_t count_strays(void);
uint64_t time_of_latest_stray(void);
void print_latest_stray(FILE *stream);
void print_others(restbus_bus_t bus);

/* For each message but those of the played frames. */
void add_to_load(const restbus_message_t *head, bool is_remote);
/* In percent. */
double load_of(const port_t *port);

/* The table on a terminal. `update_table` gives the time of its next update. */
void open_table(void);
uint64_t update_table(void);
void close_table(void);

#endif
