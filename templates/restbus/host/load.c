/* Estimates the load of a bus, with the most stuff bits that each message can have. */
#include "host.h"

/* After the checksum, with the pause that follows a frame. */
#define TRAILER_BITS 13u

/* At each of the two bit rates. */
typedef struct {
    uint64_t nominal;
    uint64_t data;
} bits_t;

static bits_t counted[RESTBUS_BUS_COUNT];

static unsigned stuffed(unsigned bits)
{
    return bits + (bits - 1u) / 4u;
}

void add_to_load(const restbus_message_t *head, bool is_remote)
{
    bits_t *bits = &counted[head->bus];
    const unsigned size = is_remote ? 0u : head->size;
    if (!head->is_fd) {
        bits->nominal += stuffed((head->is_extended ? 54u : 34u) + 8u * size) + TRAILER_BITS;
        return;
    }
    bits->nominal += stuffed(head->is_extended ? 36u : 17u) + TRAILER_BITS;
    *(head->switches_bitrate ? &bits->data : &bits->nominal) += stuffed(5u + 8u * size) + (size > 16u ? 32u : 27u);
}

double load_of(const port_t *port)
{
    bits_t bits = counted[port->bus];
    for (int frame = 0; frame < RESTBUS_FRAME_COUNT; frame++) {
        const restbus_frame_info_t *info = &restbus_frames[frame];
        if (info->is_played && info->bus == port->bus) {
            bits.nominal += (uint64_t)host.sim.statistics[frame].frames * info->nominal_bits;
            bits.data += (uint64_t)host.sim.statistics[frame].frames * info->data_bits;
        }
    }
    const double busy_seconds =
        (double)bits.nominal / port->bitrate + (double)bits.data / restbus_buses[port->bus].data_bitrate;
    return host.time > 0u ? 1e8 * busy_seconds / (double)host.time : 0.0;
}
