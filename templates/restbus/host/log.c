/* The logs that a run writes: standard output in virtual time, and --log. They are written in whole lines. */
#include "host.h"

#include <poll.h>
#include <sys/stat.h>
#include <time.h>

#define FLUSH_EVERY_US 100000u
#define BUFFER_SIZE 65536
/* With one more line, a pipe still takes this in one piece. */
#define PIPE_BATCH 3584
#define READER_PATIENCE_MS 1000

typedef struct {
    const char *name;
    FILE *file; /* NULL once it has failed. */
    bool is_regular;
    int batch;
    int unwritten;
    char buffer[BUFFER_SIZE];
} log_t;

static log_t played;
static log_t recorded;
static uint64_t epoch;

static void begin(log_t *log, FILE *file, const char *name)
{
    struct stat status;
    log->name = name;
    log->file = file;
    log->is_regular = fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode);
    log->batch = log->is_regular ? BUFFER_SIZE / 2 : isatty(fileno(file)) ? 0 : PIPE_BATCH;
    setvbuf(file, log->buffer, _IOFBF, sizeof log->buffer);
}

/* A slow reader gets all, but one that is stuck must not keep a signal from ending the run. */
static bool wait_for_reader(int descriptor)
{
    struct pollfd room = { descriptor, POLLOUT, 0 };
    for (;;) {
        const int count = poll(&room, 1, READER_PATIENCE_MS);
        if (count > 0 || (count < 0 && errno != EINTR)) {
            return true;
        }
        if (count == 0 && was_interrupted()) {
            errno = EPIPE;
            return false;
        }
    }
}

static void write_out(log_t *log)
{
    struct stat before;
    if (log->file == NULL || log->unwritten == 0) {
        return;
    }
    const int descriptor = fileno(log->file);
    const bool has_size = log->is_regular && fstat(descriptor, &before) == 0;
    log->unwritten = 0;
    if ((log->is_regular || wait_for_reader(descriptor)) && fflush(log->file) == 0 && !ferror(log->file)) {
        return;
    }
    const int error = errno;
    /* A full disk has taken part of a line. */
    if (has_size && ftruncate(descriptor, before.st_size) == 0) {
        lseek(descriptor, before.st_size, SEEK_SET);
    }
    /* So that exit does not write what is left, or wait for the reader. */
    shut_descriptor(descriptor);
    log->file = NULL;
    end_run(log == &played && error == EPIPE ? 0 : EXIT_TRANSPORT, "cannot write %s: %s", log->name, strerror(error));
}

static void add_line(log_t *log, uint64_t time, const restbus_message_t *head, const uint8_t *data, bool is_remote)
{
    if (log->file != NULL) {
        const int length = print_log_line(log->file, time, head, data, is_remote);
        log->unwritten += length > 0 ? length : BUFFER_SIZE;
        if (log->unwritten > log->batch) {
            write_out(log);
        }
    }
}

static bool open_output(port_t *port)
{
    if (port == host.ports) {
        begin(&played, stdout, "the log");
    }
    return true;
}

static bool print_message(port_t *port, const restbus_message_t *message)
{
    (void)port;
    add_line(&played, host.time, message, message->data, false);
    return true;
}

static void close_output(port_t *port)
{
    (void)port;
    write_out(&played);
}

const transport_t virtual_transport = { .open = open_output, .send = print_message, .close = close_output };

bool open_log(void)
{
    FILE *file = host.log != NULL ? fopen(host.log, "w") : NULL;
    if (file != NULL) {
        begin(&recorded, file, host.log);
    }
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
    add_line(&recorded, epoch + host.time, head, data, is_remote);
}

void flush_log(void)
{
    static uint64_t due;
    if (host.time >= due) {
        due = host.time + FLUSH_EVERY_US;
        write_out(&recorded);
    }
}

void close_log(void)
{
    write_out(&recorded);
    if (recorded.file != NULL && fclose(recorded.file) != 0) {
        end_run(EXIT_TRANSPORT, "cannot write %s: %s", recorded.name, strerror(errno));
    }
    recorded.file = NULL;
}
