/* Frames on their way from the ports to the simulation. */
#include "host.h"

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
