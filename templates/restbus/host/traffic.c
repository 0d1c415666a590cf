/* Frames on their way between the ports and the simulation. */
#include "host.h"

/* SocketCAN's classes of error frames. */
#define ERROR_CLASS_LOST_ARBITRATION 0x02u
#define ERROR_CLASS_CONTROLLER 0x04u
#define ERROR_CLASS_RESTARTED 0x100u
#define ERROR_CLASS_COUNTERS 0x200u
#define CONTROLLER_IS_ACTIVE 0x40u

/* A queue that has taken nothing for so long is not just busy. */
#define STUCK_US 250000u

bool transmit(const restbus_message_t *message)
{
    port_t *port = &host.ports[message->bus];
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
    } else if (port->full_since != NEVER && (!port->has_sent || host.time - port->full_since >= STUCK_US)) {
        complain("%s has taken no frame of bus %s since %.3f s", port->name, bus, (double)port->full_since / 1e6);
        raise_status(EXIT_TRANSPORT);
    }
}

static void take_error(port_t *port, uint32_t classes, const uint8_t *data)
{
    uint32_t harmless = ERROR_CLASS_LOST_ARBITRATION | ERROR_CLASS_RESTARTED | ERROR_CLASS_COUNTERS;
    harmless |= data[1] == CONTROLLER_IS_ACTIVE ? ERROR_CLASS_CONTROLLER : 0u;
    port->is_off = port->is_off && (classes & ERROR_CLASS_RESTARTED) == 0u;
    if ((classes & ERROR_CLASS_BUS_OFF) != 0u) {
        port->is_off = true;
        report_bus_event(port, "bus-off", ++port->bus_offs);
    } else if (classes == 0u || (classes & ~harmless) != 0u) {
        report_bus_event(port, "error frame", ++port->error_frames);
    }
}

void deliver(const restbus_message_t *message)
{
    restbus_receive_us(&host.sim, message, host.time);
}

void take_frame(const wire_frame_t *frame)
{
    restbus_message_t message = frame->head;
    port_t *port = &host.ports[message.bus];
    log_frame(&frame->head, frame->data, frame->is_remote);
    if ((message.id & ERROR_FRAME_FLAG) != 0u) {
        take_error(port, message.id & ~ERROR_FRAME_FLAG, frame->data);
    } else if (!frame->is_remote) {
        port->is_off = false;
        memcpy(message.data, frame->data, sizeof message.data);
        deliver(&message);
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
