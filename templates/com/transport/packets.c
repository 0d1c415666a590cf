/* ---- J1939's transport protocol ---- */

#define GLOBAL_ADDRESS 0xFFu
#define FIRST_BROADCAST_FORMAT 0xF0u
#define CONTROL_FORMAT 0xECu
#define DATA_FORMAT 0xEBu
#define PACKET_PRIORITY 0x1C000000u
#define PACKET_BYTES 7u
#define FILL_BYTE 0xFFu
#define NO_TRANSFER (-1)

/* The first byte of a control message. */
#define REQUEST_TO_SEND 16u
#define CLEAR_TO_SEND 17u
#define END_OF_MESSAGE 19u
#define BROADCAST_ANNOUNCE 32u
#define CONNECTION_ABORT 255u

#define ABORT_BUSY 1u
#define ABORT_NO_RESOURCES 2u
#define ABORT_TIMEOUT 3u
#define ABORT_TOO_MANY_RETRIES 5u
#define ABORT_BAD_SEQUENCE 7u

/* The standard's T1, T2 and T3, T4, and its least gap between broadcast packets. */
#define PACKET_TIMEOUT_MS 750u
#define ANSWER_TIMEOUT_MS 1250u
#define HOLD_TIMEOUT_MS 1050u
#define BROADCAST_GAP_MS 50u
/* A packet that has waited so long for a mailbox goes before the frames. */
#define PATIENCE_OF_PACKET_MS 20u

static uint8_t format_of(uint32_t id)
{
    return (uint8_t)(id >> 16);
}

static uint8_t destination_of(uint32_t id)
{
    return (uint8_t)(id >> 8);
}

static uint32_t pgn_in(const uint8_t *control)
{
    return (uint32_t)control[5] | ((uint32_t)control[6] << 8) | ((uint32_t)control[7] << 16);
}

static uint16_t packet_count(uint16_t size)
{
    return (uint16_t)((size + (PACKET_BYTES - 1u)) / PACKET_BYTES);
}

static bool send_packet(const com_t *com, const com_transfer_t *transfer, uint8_t format, const uint8_t *data)
{
    com_message_t message;
    (void)memset(&message, 0, sizeof message);
    message.bus = transfer->bus;
    message.id = PACKET_PRIORITY | ((uint32_t)format << 16) | ((uint32_t)transfer->peer << 8);
    message.id |= com_addresses[transfer->bus];
    message.is_extended = true;
    message.size = 8u;
    (void)memcpy(message.data, data, 8u);
    return post(com, &message) == IS_SENT;
}

static bool send_control(const com_t *com, const com_transfer_t *transfer, uint8_t kind, uint8_t first, uint8_t second,
                         uint8_t third)
{
    const uint32_t pgn = transfer->pgn;
    const uint8_t data[8] = {
        kind, first, second, third, FILL_BYTE, (uint8_t)pgn, (uint8_t)(pgn >> 8), (uint8_t)(pgn >> 16)
    };
    return send_packet(com, transfer, CONTROL_FORMAT, data);
}

/* An announcement or an acknowledgement. */
static bool send_size(const com_t *com, const com_transfer_t *transfer, uint8_t kind)
{
    const uint16_t size = transfer->size;
    return send_control(com, transfer, kind, (uint8_t)size, (uint8_t)(size >> 8), (uint8_t)packet_count(size));
}

static bool send_abort(const com_t *com, const com_transfer_t *transfer)
{
    return send_control(com, transfer, CONNECTION_ABORT, transfer->reason, FILL_BYTE, FILL_BYTE);
}

static void go_on(const com_t *com, com_transfer_t *transfer, com_step_t step, uint32_t wait_ms)
{
    transfer->step = step;
    transfer->due = after(com->now, ticks_of(wait_ms));
}

static void end_transfer(com_t *com, com_transfer_t *transfer)
{
    transfer->step = COM_STEP_NONE;
    /* A frame may have waited for it. */
    wake_after(com, 0u);
}

static void drop_transfer(com_t *com, com_transfer_t *transfer)
{
    if ((transfer->step != COM_STEP_ABORT) && (transfer->step != COM_STEP_ACKNOWLEDGE)) {
        com->statistics[transfer->bus].failed_transfers++;
        note_loss(com, transfer->frame);
    }
    end_transfer(com, transfer);
}

/* Drops it, and tells the peer why if there is a connection. */
static void abort_transfer(com_t *com, com_transfer_t *transfer, uint8_t reason)
{
    drop_transfer(com, transfer);
    if (!transfer->is_broadcast) {
        transfer->reason = reason;
        go_on(com, transfer, COM_STEP_ABORT, 0u);
    }
}

/* Two nodes have at most one connection in each direction, and a node has one broadcast. */
static int find_transfer(const com_transfer_t *transfers, int count, com_bus_t bus, uint8_t peer, bool is_broadcast)
{
    for (int index = 0; index < count; index++) {
        const com_transfer_t *transfer = &transfers[index];
        if ((transfer->step != COM_STEP_NONE) && (transfer->bus == bus) && (transfer->peer == peer) &&
            (transfer->is_broadcast == is_broadcast)) {
            return index;
        }
    }
    return NO_TRANSFER;
}

static int find_idle(const com_transfer_t *transfers, int count)
{
    for (int index = 0; index < count; index++) {
        if (transfers[index].step == COM_STEP_NONE) {
            return index;
        }
    }
    return NO_TRANSFER;
}

static bool is_late(const com_t *com, const com_transfer_t *transfer, uint32_t ms)
{
    return has_passed(com, transfer->due, ticks_of(ms));
}

static bool has_turn(const com_t *com, const com_transfer_t *transfer, bool is_before_frames)
{
    return (transfer->step != COM_STEP_NONE) && is_late(com, transfer, is_before_frames ? PATIENCE_OF_PACKET_MS : 0u);
}

/* If the step is due already, the driver has refused its message. */
static span_t wait_for_step(const com_t *com, const com_transfer_t *transfer)
{
    return (transfer->step == COM_STEP_NONE) ? NEVER : later(wait_for(com, transfer->due), ticks_of(RETRY_MS));
}
