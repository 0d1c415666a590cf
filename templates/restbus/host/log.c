/* The logs that a run writes: standard output in virtual time, and --log. */
#include "host.h"

#include <time.h>

#define FLUSH_EVERY_US 100000u

static FILE *file;
static uint64_t epoch;

static bool open_output(port_t *port)
{
    (void)port;
    return true;
}

static void check_output(void)
{
    if (ferror(stdout) && !host.is_over) {
        end_run(errno == EPIPE ? 0 : EXIT_TRANSPORT, "cannot write the log: %s", strerror(errno));
    }
}

static bool print_message(port_t *port, const restbus_message_t *message)
{
    (void)port;
    print_log_line(stdout, host.time, message, message->data, false);
    check_output();
    return true;
}

static void close_output(port_t *port)
{
    (void)port;
    host.is_over = host.is_over && ferror(stdout);
    fflush(stdout);
    check_output();
}

const transport_t virtual_transport = { open_output, print_message, NULL, close_output, NULL };

bool open_log(void)
{
    file = host.log != NULL ? fopen(host.log, "w") : NULL;
    return host.log == NULL || file != NULL || complain("cannot write %s: %s", host.log, strerror(errno));
}

void start_log(void)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    epoch = host.is_virtual ? VIRTUAL_EPOCH : (uint64_t)now.tv_sec * US_PER_S + (uint64_t)now.tv_nsec / 1000u;
}

void log_frame(const restbus_message_t *head, const uint8_t *data, bool is_remote)
{
    if (file != NULL) {
        print_log_line(file, epoch + host.time, head, data, is_remote);
    }
}

void flush_log(void)
{
    static uint64_t due;
    if (file != NULL && host.time >= due) {
        due = host.time + FLUSH_EVERY_US;
        if (fflush(file) != 0) {
            close_log();
        }
    }
}

void close_log(void)
{
    if (file == NULL) {
        return;
    }
    const bool has_failed = ferror(file) != 0;
    if (fclose(file) != 0 || has_failed) {
        end_run(EXIT_TRANSPORT, "cannot write %s: %s", host.log, strerror(errno));
    }
    file = NULL;
}
