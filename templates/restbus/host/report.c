/* Messages, statistics and the closing summary. */
#include "host.h"

#include <stdarg.h>

#define EVENTS_SHOWN_IN_FULL 10u
#define LEAST_GAPS_IN_MEAN 4u

static const char *const event_names[RESTBUS_EVENT_KINDS] = {
    "time-out",   "wrong size",   "bad checksum", "repeated count",
    "lost count", "out of range", "wrong cycle",  "wrong format",
};

static void print_message(const char *format, va_list values)
{
    fputs("restbus: ", stderr);
    vfprintf(stderr, format, values);
    fputc('\n', stderr);
}

bool complain(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    print_message(format, values);
    va_end(values);
    return false;
}

void raise_status(int status)
{
    host.status = status > host.status ? status : host.status;
}

void end_run(int status, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    print_message(format, values);
    va_end(values);
    raise_status(status);
    host.is_over = true;
}

FILE *answers(void)
{
    return host.is_virtual ? stderr : stdout;
}

void print_time(FILE *stream)
{
    fprintf(stream, "%.3f ", (double)host.time / 1e6);
}

/* A lasting fault is shown once a second, so that it does not bury the others. */
static bool is_worth_showing(uint32_t count, uint64_t *last_shown)
{
    const bool is_shown = count <= EVENTS_SHOWN_IN_FULL || host.time >= *last_shown + US_PER_S;
    *last_shown = is_shown ? host.time : *last_shown;
    return is_shown;
}

static void end_event(const char *name, uint32_t count)
{
    fprintf(stderr, count > 1u ? ": %s (%" PRIu32 " so far)\n" : ": %s\n", name, count);
}

void report_bus_event(const port_t *port, const char *name, uint32_t count)
{
    static uint64_t last_shown[RESTBUS_BUS_COUNT];
    if (is_worth_showing(count, &last_shown[port->bus])) {
        print_time(stderr);
        fputs(restbus_buses[port->bus].name, stderr);
        end_event(name, count);
    }
}

void report_event(restbus_frame_t frame, restbus_event_t event)
{
    static uint64_t last_shown[RESTBUS_FRAME_COUNT][RESTBUS_EVENT_KINDS];
    const uint32_t count = host.sim.statistics[frame].events[event];
    if (is_worth_showing(count, &last_shown[frame][event])) {
        print_time(stderr);
        print_frame_name(stderr, frame);
        end_event(event_names[event], count);
    }
}

uint32_t count_faults(restbus_frame_t frame)
{
    uint32_t count = 0;
    for (int event = 0; event < RESTBUS_EVENT_KINDS; event++) {
        count += host.sim.statistics[frame].events[event];
    }
    return count;
}

void print_events(FILE *stream, const uint32_t counts[RESTBUS_EVENT_KINDS])
{
    for (int event = 0; event < RESTBUS_EVENT_KINDS; event++) {
        if (counts[event] > 0u) {
            fprintf(stream, ", %s %" PRIu32, event_names[event], counts[event]);
        }
    }
}

static void print_frame_statistics(FILE *stream, restbus_frame_t frame)
{
    const restbus_statistics_t *statistics = &host.sim.statistics[frame];
    print_frame_name(stream, frame);
    fprintf(stream, ": %s %" PRIu32, restbus_frames[frame].is_played ? "sent" : "received", statistics->frames);
    if (statistics->frames > 1u) {
        fprintf(stream, ", gaps %" PRIu32 " to %" PRIu32 " ms", statistics->shortest_gap_ms,
                statistics->longest_gap_ms);
    }
    if (statistics->missed > 0u) {
        fprintf(stream, ", missed %" PRIu32, statistics->missed);
    }
    print_events(stream, statistics->events);
    fputc('\n', stream);
}

void print_statistics(restbus_frame_t only)
{
    for (int index = 0; index < RESTBUS_FRAME_COUNT; index++) {
        if (only == RESTBUS_NO_FRAME || (int)only == index) {
            print_time(answers());
            print_frame_statistics(answers(), (restbus_frame_t)index);
        }
    }
    fflush(answers());
}

static void print_bus_summary(const port_t *port)
{
    uint64_t sent = port->raw_frames;
    uint64_t received = 0;
    uint64_t missed = 0;
    uint64_t faults = (uint64_t)port->error_frames + port->bus_offs;
    for (int index = 0; index < RESTBUS_FRAME_COUNT; index++) {
        const restbus_frame_info_t *info = &restbus_frames[index];
        const restbus_statistics_t *statistics = &host.sim.statistics[index];
        if (info->bus == port->bus) {
            *(info->is_played ? &sent : &received) += statistics->frames;
            missed += statistics->missed;
            faults += count_faults((restbus_frame_t)index);
        }
    }
    fprintf(stderr,
            "  %s: %" PRIu64 " frames sent, %" PRIu64 " missed, %" PRIu64 " received, %" PRIu64 " faults seen; ",
            restbus_buses[port->bus].name, sent, missed, received, faults);
    fprintf(stderr, "estimated bus load %.1f %% at %" PRIu32 " bit/s\n", load_of(port), port->bitrate);
    if (port->error_frames > 0u || port->bus_offs > 0u) {
        fprintf(stderr, "  %s: error frame %" PRIu32 ", bus-off %" PRIu32 "\n", restbus_buses[port->bus].name,
                port->error_frames, port->bus_offs);
    }
    print_others(port->bus);
}

static uint64_t mean_gap_of(restbus_frame_t frame)
{
    return host.sim.frames[frame].sum_of_gaps / host.sim.frames[frame].timed_gaps;
}

/* With a tolerance, that is an event. */
static bool is_far_from_cycle(restbus_frame_t frame)
{
    const restbus_frame_info_t *info = &restbus_frames[frame];
    if (RESTBUS_CYCLE_TOLERANCE > 0 || host.sim.frames[frame].timed_gaps < LEAST_GAPS_IN_MEAN) {
        return false;
    }
    const uint64_t gap = mean_gap_of(frame);
    return (3u * gap < 2u * info->timing.cycle && !info->has_events) || 2u * gap > 3u * info->timing.cycle;
}

static void print_advice(restbus_frame_t frame)
{
    const restbus_frame_info_t *info = &restbus_frames[frame];
    const char *bus = restbus_buses[info->bus].name;
    if (host.sim.statistics[frame].events[RESTBUS_EVENT_WRONG_FORMAT] > 0u) {
        fprintf(stderr, "  %s.%s: if the file has the wrong format, generate with --set '%s:VFrameFormat=%s%s'\n", bus,
                info->name, info->name, info->is_extended ? "Extended" : "Standard", info->is_fd ? "CAN" : "CAN_FD");
    }
    if (is_far_from_cycle(frame)) {
        fprintf(stderr,
                "  %s.%s: came every %.1f ms, but its cycle is %.1f ms; "
                "to judge that, generate with -op cycleTolerance -ov PERCENT\n",
                bus, info->name, (double)mean_gap_of(frame) / US_PER_MS, (double)info->timing.cycle / US_PER_MS);
    }
}

void print_summary(void)
{
    complain("ran for %.3f s", (double)host.time / 1e6);
    for (int bus = 0; bus < RESTBUS_BUS_COUNT; bus++) {
        print_bus_summary(&host.ports[bus]);
    }
    for (int index = 0; index < RESTBUS_FRAME_COUNT; index++) {
        if (count_faults((restbus_frame_t)index) > 0u) {
            fputs("  ", stderr);
            print_frame_statistics(stderr, (restbus_frame_t)index);
        }
    }
    for (int index = 0; index < RESTBUS_FRAME_COUNT; index++) {
        print_advice((restbus_frame_t)index);
    }
    if (host.injected > 0u) {
        fprintf(stderr, "  faults injected: %u\n", host.injected);
    }
    if (host.held + host.failed > 0u) {
        fprintf(stderr, "  expectations: %u held, %u failed\n", host.held, host.failed);
    }
}
