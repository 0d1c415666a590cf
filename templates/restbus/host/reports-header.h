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
void print_faults(FILE *stream, restbus_frame_t frame);
void print_statistics(restbus_frame_t only);
void print_summary(void);
/* Says what this run cannot send or judge. */
void print_notices(void);

/* The table on a terminal. `update_table` gives the time of its next update. */
void open_table(void);
uint64_t update_table(void);
void close_table(void);

#endif
