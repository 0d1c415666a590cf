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

#include "ports.h"
#include "text.h"

#include "logs.h"
#include "reports.h"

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
    uint64_t replay_at; /* NEVER leaves it to the log. */
    uint64_t time;
    bool has_input;
    bool has_given_up_input; /* A virtual run has begun while its pipe was still open. */
    bool is_over;
    const char *trouble; /* For the report, where the status does not tell it. */
    int status;          /* Of all but the expectations. */
    unsigned injected;
    unsigned held;
    unsigned failed;
} host_t;

extern host_t host;

bool read_arguments(int count, char **arguments);
/* False, with a message, if a file that the run writes has another use. */
bool check_files_apart(void);
void print_help(void);
void run_in_virtual_time(void);
void run_in_real_time(void);
bool was_interrupted(void);
bool goes_on(void);
/* Keeps its number taken, but lets every write to it fail. */
void shut_descriptor(int descriptor);
/* Does all that is due once the frames of this moment are in, and gives the time of the next step. */
uint64_t step(void);

/* Yours to replace: see HOOKS in the Makefile. */
void user_before_send(restbus_t *sim, restbus_frame_t frame);
void user_after_receive(restbus_t *sim, restbus_frame_t frame);

#endif
