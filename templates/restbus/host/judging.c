/* Which frames and buses are judged, and what they have shown since that began. */
#include "host.h"

/* Its events are those since the last watch. */
typedef struct {
    bool is_unwatched;
    uint32_t error_frames;
    uint32_t bus_offs;
} bus_record_t;

static bus_record_t buses[RESTBUS_BUS_COUNT];
static uint64_t muted_bus_events;
static uint32_t events_before_watch[RESTBUS_FRAME_COUNT][RESTBUS_EVENT_KINDS];

void begin_judging(restbus_frame_t only)
{
    restbus_watch(&host.sim, only);
    for (int frame = 0; frame < RESTBUS_FRAME_COUNT; frame++) {
        if (only == RESTBUS_NO_FRAME ? !restbus_frames[frame].is_played : (int)only == frame) {
            memcpy(events_before_watch[frame], host.sim.statistics[frame].events, sizeof events_before_watch[frame]);
        }
    }
    if (only == RESTBUS_NO_FRAME) {
        memset(buses, 0, sizeof buses);
    }
}

void end_judging(restbus_frame_t only)
{
    restbus_unwatch(&host.sim, only);
    for (int bus = 0; only == RESTBUS_NO_FRAME && bus < RESTBUS_BUS_COUNT; bus++) {
        buses[bus].is_unwatched = true;
    }
}

void raise_bus_event(port_t *port, bool is_bus_off)
{
    bus_record_t *record = &buses[port->bus];
    if (record->is_unwatched) {
        muted_bus_events++;
    } else if (is_bus_off) {
        record->bus_offs++;
        report_bus_event(port, "bus-off", ++port->bus_offs);
    } else {
        record->error_frames++;
        report_bus_event(port, "error frame", ++port->error_frames);
    }
}

bool has_frame_fault(restbus_frame_t frame, FILE *reason)
{
    const uint32_t total = host.sim.frames[frame].events_since_watch;
    if (total > 0u && reason != NULL) {
        uint32_t counts[RESTBUS_EVENT_KINDS];
        for (int event = 0; event < RESTBUS_EVENT_KINDS; event++) {
            counts[event] = host.sim.statistics[frame].events[event] - events_before_watch[frame][event];
        }
        print_frame_name(reason, frame);
        fprintf(reason, " has had %" PRIu32 " faults", total);
        print_events(reason, counts);
    }
    return total > 0u;
}

static void print_bus_faults(FILE *stream, int bus)
{
    const bus_record_t *record = &buses[bus];
    fprintf(stream, "bus %s has had %" PRIu32 " faults", restbus_buses[bus].name,
            record->error_frames + record->bus_offs);
    if (record->error_frames > 0u) {
        fprintf(stream, ", error frame %" PRIu32, record->error_frames);
    }
    if (record->bus_offs > 0u) {
        fprintf(stream, ", bus-off %" PRIu32, record->bus_offs);
    }
}

bool has_bus_fault(FILE *reason)
{
    for (int bus = 0; bus < RESTBUS_BUS_COUNT; bus++) {
        if (buses[bus].error_frames > 0u || buses[bus].bus_offs > 0u) {
            if (reason != NULL) {
                print_bus_faults(reason, bus);
            }
            return true;
        }
    }
    return false;
}

uint64_t count_muted_events(restbus_frame_t only)
{
    if (only != RESTBUS_NO_FRAME) {
        return host.sim.frames[only].unjudged_events;
    }
    uint64_t count = muted_bus_events;
    for (int frame = 0; frame < RESTBUS_FRAME_COUNT; frame++) {
        count += host.sim.frames[frame].unjudged_events;
    }
    return count;
}

bool has_watched_frames(void)
{
    for (int frame = 0; frame < RESTBUS_FRAME_COUNT; frame++) {
        if (!restbus_frames[frame].is_played) {
            return true;
        }
    }
    return false;
}

uint64_t last_arrival_of(restbus_frame_t frame)
{
    return host.sim.frames[frame].has_message ? host.sim.frames[frame].last : 0u;
}
