/* Joins the core to a clock, the transports and the commands. */
#include "scenario.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>

/* So that an endless input cannot keep a run from ending. */
#define MOST_READS_AT_END 4096

host_t host;

static volatile sig_atomic_t is_interrupted;

static bool send_message(void *context, const restbus_message_t *message)
{
    (void)context;
    return transmit(message);
}

static void before_send(void *context, restbus_t *sim, restbus_frame_t frame)
{
    (void)context;
    user_before_send(sim, frame);
}

static void after_receive(void *context, restbus_t *sim, restbus_frame_t frame)
{
    (void)context;
    user_after_receive(sim, frame);
}

static void on_event(void *context, restbus_t *sim, restbus_frame_t frame, restbus_event_t event)
{
    (void)context;
    report_event(frame, event);
    if (restbus_frames[frame].is_played) {
        if (sim->statistics[frame].events[event] == 1u) {
            complain("the range check keeps frame %s from being sent, which fails the run; set its signals within "
                     "their limits at time 0, or generate without rangeChecks",
                     restbus_frames[frame].name);
        }
        raise_status(EXIT_EXPECTATION);
    }
}

static void interrupt(int number)
{
    (void)number;
    is_interrupted = 1;
}

static void catch_signals(void)
{
    static const int endings[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT };
    /* Without SA_RESTART, so that it also ends the wait for a pipe. */
    struct sigaction action = { .sa_handler = interrupt };
    sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        struct sigaction inherited;
        /* nohup ignores a hang-up. A script's shell ignores SIGINT for each job, but may still send it. */
        if (endings[i] != SIGHUP || (sigaction(SIGHUP, NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN)) {
            sigaction(endings[i], &action, NULL);
        }
    }
    /* Writing then fails instead of ending the program without a verdict. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    /* In the background, reading the terminal then fails instead of stopping the bus. */
    signal(SIGTTIN, SIG_IGN);
}

void shut_descriptor(int descriptor)
{
    const int nothing = open("/dev/null", O_RDONLY);
    if (nothing >= 0 && nothing != descriptor) {
        dup2(nothing, descriptor);
        close(nothing);
    }
}

/* A port or a file would get the number of one that is closed, and be read for commands or filled with messages. */
static void hold_standard_streams(void)
{
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        if (fcntl(descriptor, F_GETFD) < 0) {
            shut_descriptor(descriptor);
        }
    }
}

bool was_interrupted(void)
{
    return is_interrupted != 0;
}

bool goes_on(void)
{
    if (is_interrupted && !host.is_over) {
        end_run(0, "interrupted");
    }
    host.time = earlier(host.time, host.duration);
    return !host.is_over && host.time < host.duration;
}

uint64_t step(void)
{
    restbus_advance(&host.sim, host.time);
    run_commands();
    if (host.is_over) {
        return host.time;
    }
    const uint64_t next = restbus_tick_us(&host.sim, host.time);
    settle_expectations(true);
    return earlier(earlier(next, next_wave_step()), earlier(next_attention(), host.duration));
}

/* An expectation that is still in the pipe must fail, not vanish. */
static void read_rest_of_input(void)
{
    struct pollfd input = { STDIN_FILENO, POLLIN, 0 };
    int reads = 0;
    if (isatty(STDIN_FILENO)) {
        return;
    }
    for (; host.has_input && reads < MOST_READS_AT_END && poll(&input, 1, 0) != 0; reads++) {
        host.has_input = read_input();
    }
    if (host.has_input && reads == MOST_READS_AT_END) {
        complain("standard input has more than the run has read; give commands with --scenario");
        raise_status(EXIT_USAGE);
    } else if (host.has_input) {
        end_input();
        if (host.is_virtual) {
            complain("standard input is still open, but what comes now is too late; give commands with --scenario");
        }
    }
}

static void close_ports(int count)
{
    for (int bus = 0; bus < count; bus++) {
        host.ports[bus].transport->close(&host.ports[bus]);
    }
}

static bool open_ports(void)
{
    for (int bus = 0; bus < RESTBUS_BUS_COUNT; bus++) {
        if (!host.ports[bus].transport->open(&host.ports[bus])) {
            close_ports(bus);
            return false;
        }
    }
    return true;
}

static void run(void)
{
    static const restbus_hooks_t hooks = { send_message, before_send, after_receive, on_event, NULL };
    restbus_init(&host.sim, &hooks, 0);
    open_table();
    print_notices();
    if (host.is_virtual) {
        run_in_virtual_time();
    } else {
        run_in_real_time();
    }
    if (!host.is_over) {
        /* One that had to hold up to the end has done so. */
        settle_expectations(true);
    }
    close_ports(RESTBUS_BUS_COUNT);
    close_table();
    for (int bus = 0; bus < RESTBUS_BUS_COUNT; bus++) {
        check_traffic(&host.ports[bus]);
    }
    read_rest_of_input();
    drop_commands();
    if (host.has_given_up_input && host.has_input && host.held + host.failed == 0u && host.status == 0) {
        host.trouble = "nothing was judged, and standard input was still open; give commands with --scenario";
    }
    print_summary();
}

static bool open_files(void)
{
    /* Now that the report exists, another name for it shows. */
    return check_files_apart() && (host.scenario == NULL || read_scenario(host.scenario)) &&
           (host.replay == NULL || open_replay(host.replay)) && open_log();
}

int main(int count, char **arguments)
{
    hold_standard_streams();
    catch_signals();
    if (!read_arguments(count, arguments) || !open_junit()) {
        return EXIT_USAGE;
    }
    const bool has_files = open_files();
    const bool is_ready = has_files && !was_interrupted() && open_ports();
    if (is_ready) {
        run();
    } else if (was_interrupted()) {
        host.trouble = "interrupted before the run began";
        end_run(EXIT_EXPECTATION, "%s", host.trouble);
    } else {
        raise_status(has_files ? EXIT_TRANSPORT : EXIT_USAGE);
    }
    close_log();
    close_junit(host.trouble);
    return host.status == 0 && host.failed > 0u ? EXIT_EXPECTATION : host.status;
}
