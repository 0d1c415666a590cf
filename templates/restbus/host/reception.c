/* Frames on their way from the ports to the simulation. */
#include "scenario.h"

/* SocketCAN's classes of error frames. */
#define ERROR_CLASS_LOST_ARBITRATION 0x02u
#define ERROR_CLASS_CONTROLLER 0x04u
#define ERROR_CLASS_RESTARTED 0x100u
#define ERROR_CLASS_COUNTERS 0x200u
#define CONTROLLER_IS_ACTIVE 0x40u

static void take_error(port_t *port, uint32_t classes, const uint8_t *data)
{
    uint32_t harmless = ERROR_CLASS_LOST_ARBITRATION | ERROR_CLASS_RESTARTED | ERROR_CLASS_COUNTERS;
    harmless |= data[1] == CONTROLLER_IS_ACTIVE ? ERROR_CLASS_CONTROLLER : 0u;
    port->is_off = port->is_off && (classes & ERROR_CLASS_RESTARTED) == 0u;
    if ((classes & ERROR_CLASS_BUS_OFF) != 0u) {
        port->is_off = true;
        raise_bus_event(port, true);
    } else if (classes == 0u || (classes & ~harmless) != 0u) {
        raise_bus_event(port, false);
    }
}

static void take_message(const wire_frame_t *frame)
{
    restbus_message_t message = frame->head;
    const uint64_t latest = host.time - earlier(frame->least_wait, host.time);
    const uint64_t earliest = earlier(latest, host.time - earlier(frame->most_wait, host.time));
    memcpy(message.data, frame->data, sizeof message.data);
    add_to_load(&message, frame->is_remote);
    host.sim.now = later(host.sim.now, host.time);
    const arrival_t arrival = {
        frame->is_remote ? RESTBUS_NO_FRAME : restbus_age_before(&host.sim, &message, earliest, latest),
        earliest,
        latest,
    };
    if (arrival.frame == RESTBUS_NO_FRAME) {
        const uint64_t strays = count_strays();
        take_other(&message, frame->is_remote, earliest);
        if (count_strays() != strays) {
            announce_arrival(&arrival);
        }
        return;
    }
    if (!host.is_virtual) {
        /* Values that ended while we stalled must be missed before they are renewed. */
        settle_expectations(false);
        announce_arrival(&arrival);
    }
    restbus_take(&host.sim, &message, earliest, latest);
}

void take_frame(const wire_frame_t *frame)
{
    port_t *port = &host.ports[frame->head.bus];
    log_frame(&frame->head, frame->data, frame->is_remote);
    if ((frame->head.id & ERROR_FRAME_FLAG) != 0u) {
        take_error(port, frame->head.id & ~ERROR_FRAME_FLAG, frame->data);
    } else {
        port->is_off = false;
        take_message(frame);
    }
    settle_expectations(false);
}
