/* What `expect healthy` asks. Where `reason` is not NULL, it is told why the answer is yes. */
#include "scenario.h"

static bool says(FILE *reason, restbus_frame_t frame, const char *text)
{
    if (reason != NULL) {
        print_frame_name(reason, frame);
        fputs(text, reason);
    }
    return true;
}

bool has_shown_fault(restbus_frame_t only, FILE *reason)
{
    for (int index = 0; index < RESTBUS_FRAME_COUNT; index++) {
        const restbus_frame_t frame = (restbus_frame_t)index;
        if ((only == RESTBUS_NO_FRAME || only == frame) && count_faults(frame) > 0u) {
            if (reason != NULL) {
                print_frame_name(reason, frame);
                fprintf(reason, " has had %" PRIu32 " faults", count_faults(frame));
                print_faults(reason, frame);
            }
            return true;
        }
    }
    for (int bus = 0; only == RESTBUS_NO_FRAME && bus < RESTBUS_BUS_COUNT; bus++) {
        const port_t *port = &host.ports[bus];
        if (port->error_frames > 0u || port->bus_offs > 0u) {
            if (reason != NULL) {
                fprintf(reason, "bus %s has had %" PRIu32 " error frames, and bus-off %" PRIu32 " times",
                        restbus_buses[bus].name, port->error_frames, port->bus_offs);
            }
            return true;
        }
    }
    return false;
}

static bool is_heard(int frame)
{
    return !restbus_frames[frame].is_played && host.sim.statistics[frame].frames > 0u;
}

/* A frame that is sent only on occasion may stay silent, but not the whole device. */
static bool lacks_evidence_on(restbus_bus_t bus, FILE *reason)
{
    restbus_frame_t silent = RESTBUS_NO_FRAME;
    bool has_heard = false;
    for (int frame = 0; frame < RESTBUS_FRAME_COUNT; frame++) {
        const restbus_frame_info_t *info = &restbus_frames[frame];
        if (info->bus != bus || info->is_played) {
            continue;
        }
        if (is_heard(frame)) {
            has_heard = true;
        } else if (info->limits.timeout > 0u) {
            return says(reason, (restbus_frame_t)frame, " was never heard");
        } else if (silent == RESTBUS_NO_FRAME) {
            silent = (restbus_frame_t)frame;
        }
    }
    return !has_heard && silent != RESTBUS_NO_FRAME &&
           says(reason, silent, " was never heard, nor anything else of the device on that bus");
}

bool lacks_evidence(restbus_frame_t only, FILE *reason)
{
    if (only != RESTBUS_NO_FRAME) {
        return !is_heard(only) && says(reason, only, " was never heard");
    }
    for (int bus = 0; bus < RESTBUS_BUS_COUNT; bus++) {
        if (lacks_evidence_on((restbus_bus_t)bus, reason)) {
            return true;
        }
    }
    for (int frame = 0; frame < RESTBUS_FRAME_COUNT; frame++) {
        if (is_heard(frame)) {
            return false;
        }
    }
    if (reason != NULL) {
        fputs("no frame is watched, so nothing is known of a device", reason);
    }
    return true;
}
