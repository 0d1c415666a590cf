/* A run by the clock, asleep until the next deadline or the next input. */
#include "scenario.h"

#include <signal.h>
#include <sys/select.h>
#include <time.h>
#if defined(__linux__)
#include <sys/timerfd.h>
#endif

#define NS_PER_US UINT64_C(1000)
#define NS_PER_S UINT64_C(1000000000)

/* A stall that is shorter than a sleep can go unnoticed. */
#define LONGEST_SLEEP_US 10000u
/* So that a flooded bus cannot keep us from sending. After a stall it is longer. */
#define READING_US 5000u
/* A driver stamps a frame a little before we can read it. Any more, and its clock was set. */
#define STAMP_SLACK_US 20000u

static int timer = -1;
static uint64_t start;
/* If input has ended a sleep early, it has come just then. */
static uint64_t woken_at;
static unsigned stalls;
static uint64_t longest_stall;

static uint64_t nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * NS_PER_S + (uint64_t)now.tv_nsec;
}

/* It is read every few milliseconds, so a long gap between readings is a stall. */
static uint64_t read_clock(void)
{
    static uint64_t last;
    const uint64_t now = (nanoseconds() - start) / NS_PER_US;
    if (is_stall(last, now)) {
        stalls++;
        longest_stall = later(longest_stall, now - last);
    }
    last = now;
    return now;
}

static struct timespec timespec_of(uint64_t time)
{
    return (struct timespec){ (time_t)(time / NS_PER_S), (long)(time % NS_PER_S) };
}

/* Linux lets the time-out of select run late by a thousandth of its length. A timer of its own has no such slack. */
static bool set_timer(uint64_t deadline)
{
#if defined(__linux__)
    const struct itimerspec setting = { .it_value = timespec_of(deadline) };
    timer = timer < 0 ? timerfd_create(CLOCK_MONOTONIC, 0) : timer;
    return timer >= 0 && timerfd_settime(timer, TFD_TIMER_ABSTIME, &setting, NULL) == 0;
#else
    (void)deadline;
    return false;
#endif
}

static void include(int descriptor, fd_set *set, int *highest)
{
    FD_SET(descriptor, set);
    *highest = descriptor > *highest ? descriptor : *highest;
}

/* Sleeps until the time has come or something can be read. Gives whether standard input can. */
static bool wait_until(uint64_t deadline, const sigset_t *unblocked)
{
    fd_set readable;
    fd_set writable;
    int highest = 0;
    FD_ZERO(&readable);
    FD_ZERO(&writable);
    if (host.has_input) {
        include(STDIN_FILENO, &readable, &highest);
    }
    for (const port_t *port = host.ports; port < host.ports + RESTBUS_BUS_COUNT; port++) {
        include(port->descriptor, &readable, &highest);
        if (port->has_unwritten) {
            include(port->descriptor, &writable, &highest);
        }
    }
    const bool has_timer = set_timer(deadline);
    const struct timespec left = timespec_of(deadline - earlier(deadline, nanoseconds()));
    if (has_timer) {
        include(timer, &readable, &highest);
    }
    return pselect(highest + 1, &readable, &writable, NULL, has_timer ? NULL : &left, unblocked) > 0 &&
           FD_ISSET(STDIN_FILENO, &readable);
}

static bool sleep_until(uint64_t time)
{
    sigset_t blocked;
    sigset_t unblocked;
    /* A signal between the test and the wait would be noticed only after the wait. */
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGINT);
    sigaddset(&blocked, SIGTERM);
    sigaddset(&blocked, SIGHUP);
    sigaddset(&blocked, SIGQUIT);
    sigprocmask(SIG_BLOCK, &blocked, &unblocked);
    const bool has_commands = goes_on() && wait_until(start + time * NS_PER_US, &unblocked);
    sigprocmask(SIG_SETMASK, &unblocked, NULL);
    const uint64_t now = read_clock();
    woken_at = now < time ? now : woken_at;
    return has_commands;
}

void take_from_port(const port_t *port, wire_frame_t *frame, uint64_t age)
{
    const uint64_t now = read_clock();
    const uint64_t unseen = now - port->empty_at;
    const bool is_stamped = age <= unseen + STAMP_SLACK_US;
    const uint64_t earliest = is_stamped ? now - earlier(age, unseen) : later(port->empty_at, woken_at);
    const uint64_t latest = is_stamped ? earliest : now;
    if (earliest < host.duration) {
        host.time = earlier(now, host.duration - 1u);
        frame->least_wait = host.time - earlier(latest, host.time);
        frame->most_wait = host.time - earliest;
        take_frame(frame);
    }
}

/* Each is asked, since what select has told may be older than a stall. */
static bool read_ports(uint64_t now)
{
    bool has_read = false;
    for (port_t *port = host.ports; port < host.ports + RESTBUS_BUS_COUNT; port++) {
        if (port->transport->receive(port)) {
            has_read = true;
        } else {
            port->empty_at = now;
        }
    }
    return has_read;
}

/* Takes all frames that wait, and gives the time up to which that has been done. */
static uint64_t read_backlog(void)
{
    uint64_t now = read_clock();
    uint64_t deadline = now + READING_US + 2u * (now - host.time);
    bool has_stalled = false;
    while (now < deadline && !host.is_over && read_ports(now)) {
        const uint64_t before = now;
        now = read_clock();
        if (now - before > READING_US && !has_stalled) {
            has_stalled = true;
            deadline += 2u * (now - before);
        }
    }
    return now;
}

static void flush_ports(void)
{
    for (port_t *port = host.ports; port < host.ports + RESTBUS_BUS_COUNT; port++) {
        if (port->has_unwritten) {
            port->transport->flush(port);
        }
    }
}

/* Moves to the present, where `next` is the time of the next step. */
static void catch_up(uint64_t next)
{
    const uint64_t last = host.duration - 1u;
    /* A stall across the end must not cut off what was due before it. */
    const bool owes_step = host.time < last && next <= last;
    host.time = earlier(read_backlog(), owes_step ? last : host.duration);
    restbus_advance(&host.sim, host.time);
}

void run_in_real_time(void)
{
    start_log();
    start = nanoseconds();
    bool has_commands = sleep_until(0);
    /* The first step is at time 0, where the cycles begin. */
    while (goes_on()) {
        if (has_commands) {
            host.has_input = read_input();
        }
        const uint64_t next = step();
        flush_ports();
        flush_log();
        has_commands = sleep_until(earlier(earlier(next, update_table()), host.time + LONGEST_SLEEP_US));
        if (!host.is_over) {
            catch_up(next);
        }
    }
    if (stalls > 0u) {
        complain("the bench stalled for up to %.3f s (stalls: %u), and sent nothing meanwhile",
                 (double)longest_stall / 1e6, stalls);
    }
}
