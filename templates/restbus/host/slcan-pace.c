/* Keeps a burst from overrunning an SLCAN adapter, which drops frames without a word when its queue is full. */
#include "host.h"

/* Half of what a CANable 2 holds: a stall can make two bursts reach it as one. */
#define ROOM 32u
/* A burst leaves half of the bus to others, unless the played cycles need more. */
#define LEAST_SHARE 0.5
#define HEADROOM 1.25
/* What is heard holds our frames up, but a flood must not stop them. */
#define SHARE_IN_FLOOD 0.2
#define MOST_HEARD_US 20000.0

/* What we take the adapter's queue to be. Times are in microseconds. */
static struct pace {
    double queue[ROOM]; /* How long each frame still needs on the wire. */
    size_t first;
    size_t count;
    double heard;
    double share;
    uint64_t time;
} paces[RESTBUS_BUS_COUNT];

static double least(double a, double b)
{
    return a < b ? a : b;
}

static double time_of_bits(const port_t *port, bool switches_bitrate, double nominal, double data)
{
    const uint32_t data_bitrate = switches_bitrate ? restbus_buses[port->bus].data_bitrate : port->bitrate;
    return 1e6 * (nominal / port->bitrate + data / data_bitrate);
}

/* With a stuff bit after every four, and the pause that follows. */
static double wire_time(const port_t *port, const restbus_message_t *message)
{
    const double bits = 8.0 * message->size;
    if (!message->is_fd) {
        return time_of_bits(port, false, ((message->is_extended ? 54 : 34) + bits) * 1.25 + 13, 0);
    }
    return time_of_bits(port, message->switches_bitrate, (message->is_extended ? 36 : 17) * 1.25 + 13,
                        (5 + bits) * 1.25 + 32);
}

void start_pace(port_t *port)
{
    double load = 0;
    for (const restbus_frame_info_t *info = restbus_frames; info < restbus_frames + RESTBUS_FRAME_COUNT; info++) {
        const uint64_t cycle = info->timing.active_cycle > 0u ? info->timing.active_cycle : info->timing.cycle;
        if (info->bus == port->bus && info->is_played && cycle > 0u) {
            load += time_of_bits(port, info->switches_bitrate, info->nominal_bits, info->data_bits) / (double)cycle;
        }
    }
    paces[port->bus].share = least(1, load * HEADROOM > LEAST_SHARE ? load * HEADROOM : LEAST_SHARE);
    port->is_paced = true;
}

static void let_time_pass(struct pace *pace)
{
    const double passed = (double)(host.time - earlier(pace->time, host.time));
    const double taken = least(passed * (1 - SHARE_IN_FLOOD), pace->heard);
    double ours = least(passed * pace->share, passed - taken);
    pace->time = host.time;
    pace->heard = least(pace->heard - taken, MOST_HEARD_US);
    for (; pace->count > 0u && pace->queue[pace->first] <= ours; pace->count--) {
        ours -= pace->queue[pace->first];
        pace->first = (pace->first + 1u) % ROOM;
    }
    if (pace->count > 0u) {
        pace->queue[pace->first] -= ours;
    } else {
        pace->heard = 0;
    }
}

bool pace_has_room(const port_t *port)
{
    let_time_pass(&paces[port->bus]);
    return paces[port->bus].count < ROOM;
}

void pace_sent(const port_t *port, const restbus_message_t *message)
{
    struct pace *pace = &paces[port->bus];
    pace->queue[(pace->first + pace->count++) % ROOM] = wire_time(port, message);
}

void pace_heard(const port_t *port, const restbus_message_t *message)
{
    paces[port->bus].heard += wire_time(port, message);
}

uint64_t pace_time_left(const port_t *port)
{
    struct pace *pace = &paces[port->bus];
    double sum = 0;
    let_time_pass(pace);
    for (size_t i = 0; i < pace->count; i++) {
        sum += pace->queue[(pace->first + i) % ROOM];
    }
    return (uint64_t)(sum / pace->share);
}
