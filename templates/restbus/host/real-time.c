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

static int timer = -1;
static sigset_t unblocked;

static uint64_t nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * NS_PER_S + (uint64_t)now.tv_nsec;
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

/* Sleeps until the time has come or something can be read, and leaves in `readable` what can. */
static void wait_until(uint64_t deadline, fd_set *readable)
{
    fd_set writable;
    int highest = 0;
    FD_ZERO(readable);
    FD_ZERO(&writable);
    if (host.has_input) {
        include(STDIN_FILENO, readable, &highest);
    }
    for (const port_t *port = host.ports; port < host.ports + RESTBUS_BUS_COUNT; port++) {
        include(port->descriptor, readable, &highest);
        if (port->has_unwritten) {
            include(port->descriptor, &writable, &highest);
        }
    }
    const bool has_timer = set_timer(deadline);
    const struct timespec left = timespec_of(deadline - earlier(deadline, nanoseconds()));
    if (has_timer) {
        include(timer, readable, &highest);
    }
    if (pselect(highest + 1, readable, &writable, NULL, has_timer ? NULL : &left, &unblocked) < 0) {
        FD_ZERO(readable);
    }
}

void run_in_real_time(void)
{
    sigset_t blocked;
    fd_set readable;
    /* A signal between the test and the wait would be noticed only after the wait. */
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGINT);
    sigaddset(&blocked, SIGTERM);
    sigprocmask(SIG_BLOCK, &blocked, &unblocked);
    wait_until(nanoseconds(), &readable);

    start_log();
    const uint64_t start = nanoseconds();
    while (goes_on()) {
        for (port_t *port = host.ports; port < host.ports + RESTBUS_BUS_COUNT; port++) {
            if (FD_ISSET(port->descriptor, &readable)) {
                port->transport->receive(port);
            }
        }
        if (FD_ISSET(STDIN_FILENO, &readable)) {
            host.has_input = read_input();
        }
        const uint64_t next = step();
        for (port_t *port = host.ports; port < host.ports + RESTBUS_BUS_COUNT; port++) {
            if (port->has_unwritten) {
                port->transport->flush(port);
            }
        }
        flush_log();
        wait_until(start + earlier(next, update_table()) * NS_PER_US, &readable);
        host.time = (nanoseconds() - start) / NS_PER_US;
    }
    sigprocmask(SIG_SETMASK, &unblocked, NULL);
}
