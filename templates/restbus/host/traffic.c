/* Frames on their way from the simulation to the ports. */
#include "host.h"

/* A queue that has taken nothing for so long is not just busy. */
#define STUCK_US 250000u

bool transmit(const restbus_message_t *message)
{
    port_t *port = &host.ports[message->bus];
    if (port->is_paced && !pace_has_room(port)) {
        /* Being paced is no sign of trouble. */
        return false;
    }
    if (!host.is_over && port->transport->send(port, message)) {
        port->has_sent = true;
        port->full_since = NEVER;
        log_frame(message, message->data, false);
        return true;
    }
    if (host.is_over) {
        return false;
    }
    port->full_since = earlier(port->full_since, host.time);
    port->full_until = host.time;
    if (!port->was_full) {
        port->was_full = true;
        complain("the transmit queue of %s is full, so frames are late or left out. If this lasts, check the wiring, "
                 "the bit rate and that the device is on",
                 port->name);
    }
    return false;
}

void check_traffic(const port_t *port)
{
    const char *bus = restbus_buses[port->bus].name;
    if (port->is_off && !host.is_virtual) {
        complain("%s is still bus-off, so nothing is sent on bus %s", port->name, bus);
        raise_status(EXIT_EXPECTATION);
    } else if (port->full_since != NEVER && (!port->has_sent || port->full_until - port->full_since >= STUCK_US)) {
        complain("%s has taken no frame of bus %s since %.3f s", port->name, bus, (double)port->full_since / 1e6);
        raise_status(EXIT_TRANSPORT);
    }
}

static bool finds_fd(restbus_bus_t bus, bool counts_watched)
{
    for (int frame = 0; frame < RESTBUS_FRAME_COUNT; frame++) {
        const restbus_frame_info_t *info = &restbus_frames[frame];
        if (info->bus == bus && info->is_fd && (info->is_played || counts_watched)) {
            return true;
        }
    }
    return false;
}

bool plays_fd(restbus_bus_t bus)
{
    return finds_fd(bus, false);
}

bool has_fd(restbus_bus_t bus)
{
    return finds_fd(bus, true);
}
