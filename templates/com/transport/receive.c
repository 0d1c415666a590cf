#define MOST_RETRIES 2u

/* What a shorter group lacks reads as "not available", and the rest of a longer one is cut off. */
static void take_group(com_t *com, com_frame_t frame, const uint8_t *data, uint16_t size, uint8_t source, span_t wait)
{
    const uint16_t room = com_frames[frame].size;
    /* Even the shortest group fills its one frame. */
    const bool is_short = (size < 8u) && (size < room);
    const arrival_t arrival = { com->padded, wait, is_short ? size : room, size, source, true };
    (void)memset(com->padded, (int)FILL_BYTE, room);
    (void)memcpy(com->padded, data, (size_t)earlier(size, room));
    take(com, frame, &arrival);
}

/* A stopped node still hears broadcasts, but cannot answer. */
static bool is_cut_off(const com_t *com, const com_transfer_t *transfer)
{
    return transfer->is_broadcast ? com->buses[transfer->bus].is_off : is_silent(com, transfer->bus);
}

static bool is_announcement(const com_slot_t *message)
{
    const uint8_t kind = (destination_of(message->id) == GLOBAL_ADDRESS) ? BROADCAST_ANNOUNCE : REQUEST_TO_SEND;
    return (format_of(message->id) == CONTROL_FORMAT) && (message->data[0] == kind);
}

/* An announcement does not tell the group's priority, which is a part of an exact id. */
static com_frame_t announced_frame(com_bus_t bus, const com_slot_t *message)
{
    const uint32_t pgn = pgn_in(message->data);
    uint32_t id = (pgn << 8) | (message->id & 0xFFu);
    if (format_of(id) < FIRST_BROADCAST_FORMAT) {
        id = (id & 0x03FF00FFu) | (message->id & 0xFF00u);
    }
    for (uint32_t priority = 0u; (priority < 8u) && (pgn <= 0x3FFFFu); priority++) {
        const com_frame_t frame = watched_frame(bus, (priority << 26) | id, true);
        if ((frame != COM_NO_FRAME) && com_frames[frame].uses_transport) {
            return frame;
        }
    }
    return COM_NO_FRAME;
}

/* The refusal has no transfer to wait in. If the driver is full, the peer times out. */
static void refuse(com_t *com, com_transfer_t *wanted, uint8_t reason)
{
    if (wanted->frame != COM_NO_FRAME) {
        com->statistics[wanted->bus].failed_transfers++;
        note_loss(com, wanted->frame);
    }
    if (!wanted->is_broadcast && !is_silent(com, wanted->bus)) {
        wanted->reason = reason;
        (void)send_abort(com, wanted);
    }
}

static com_transfer_t announced_transfer(com_bus_t bus, const com_slot_t *message)
{
    com_transfer_t transfer;
    (void)memset(&transfer, 0, sizeof transfer);
    transfer.pgn = pgn_in(message->data);
    transfer.frame = announced_frame(bus, message);
    transfer.bus = bus;
    transfer.size = (uint16_t)((uint16_t)message->data[1] | ((uint16_t)message->data[2] << 8));
    transfer.next_packet = 1u;
    transfer.most_cleared = message->data[4];
    transfer.peer = (uint8_t)message->id;
    transfer.is_broadcast = message->data[0] == BROADCAST_ANNOUNCE;
    return transfer;
}

/* `open` is the transfer that the sender has already. */
static void take_announcement(com_t *com, com_bus_t bus, const com_slot_t *message, com_transfer_t *open)
{
    com_transfer_t wanted = announced_transfer(bus, message);
    if (open != NULL) {
        const bool is_repeated = (open->pgn == wanted.pgn) && (open->next_packet == 1u);
        const bool is_running = (open->step == COM_STEP_CLEAR) || (open->step == COM_STEP_AWAIT_DATA);
        if (is_running && !wanted.is_broadcast && (open->pgn != wanted.pgn)) {
            refuse(com, &wanted, ABORT_BUSY);
            return;
        }
        if (is_repeated) {
            end_transfer(com, open);
        } else {
            drop_transfer(com, open);
        }
    }
    const int receiver = find_idle(com->receivers, COM_RECEIVER_COUNT);
    const bool is_sound =
        (wanted.size > 8u) && (wanted.size <= 1785u) && (message->data[3] == packet_count(wanted.size));
    if (!is_sound || (wanted.frame == COM_NO_FRAME) || (receiver == NO_TRANSFER) || is_cut_off(com, &wanted)) {
        refuse(com, &wanted, ABORT_NO_RESOURCES);
        return;
    }
    if (wanted.is_broadcast) {
        go_on(com, &wanted, COM_STEP_AWAIT_DATA, PACKET_TIMEOUT_MS);
    } else {
        go_on(com, &wanted, COM_STEP_CLEAR, 0u);
    }
    com->receivers[receiver] = wanted;
}

/* Gives how many bytes of a packet have room in the buffer, and where. */
static size_t place_of(uint8_t packet, size_t *start)
{
    const span_t before = earlier(((span_t)packet - 1u) * PACKET_BYTES, COM_LONGEST_RECEIVED);
    *start = (size_t)before;
    return (size_t)earlier(COM_LONGEST_RECEIVED - before, PACKET_BYTES);
}

static void keep_packet(com_t *com, com_transfer_t *transfer, uint8_t *bytes, const uint8_t *data, span_t wait)
{
    size_t start;
    const size_t count = place_of(data[0], &start);
    (void)memcpy(&bytes[start], &data[1], count);
    transfer->next_packet++;
    if (transfer->next_packet <= packet_count(transfer->size)) {
        const bool ends_window = !transfer->is_broadcast && (data[0] == transfer->last_cleared);
        go_on(com, transfer, ends_window ? COM_STEP_CLEAR : COM_STEP_AWAIT_DATA, ends_window ? 0u : PACKET_TIMEOUT_MS);
        return;
    }
    go_on(com, transfer, transfer->is_broadcast ? COM_STEP_NONE : COM_STEP_ACKNOWLEDGE, 0u);
    take_group(com, transfer->frame, bytes, transfer->size, transfer->peer, wait);
}

static void ask_again(com_t *com, com_transfer_t *transfer)
{
    if (transfer->retries == MOST_RETRIES) {
        abort_transfer(com, transfer, ABORT_TOO_MANY_RETRIES);
    } else {
        transfer->retries++;
        go_on(com, transfer, COM_STEP_CLEAR, 0u);
    }
}

static void take_data(com_t *com, com_transfer_t *transfer, uint8_t *bytes, const uint8_t *data, span_t wait)
{
    const uint8_t packet = data[0];
    if (packet == transfer->next_packet) {
        keep_packet(com, transfer, bytes, data, wait);
    } else if ((packet > 0u) && (packet < transfer->next_packet)) {
        /* CAN may deliver a frame twice. With other bytes, it belongs to another group. */
        size_t start;
        const size_t count = place_of(packet, &start);
        if (com_differ(&bytes[start], &data[1], count)) {
            abort_transfer(com, transfer, ABORT_BAD_SEQUENCE);
        }
    } else if (transfer->is_broadcast) {
        drop_transfer(com, transfer);
    } else if (packet == transfer->last_cleared) {
        ask_again(com, transfer);
    } else {
        /* One is lost. The sender listens again at the end of what was cleared. */
        go_on(com, transfer, COM_STEP_AWAIT_DATA, PACKET_TIMEOUT_MS);
    }
}

/* After a loss or a long pause, a packet may belong to a later broadcast whose announcement is missing. */
static void drop_doubtful_broadcasts(com_t *com, com_bus_t bus, const com_slot_t *message, span_t wait)
{
    for (int index = 0; index < COM_RECEIVER_COUNT; index++) {
        com_transfer_t *transfer = &com->receivers[index];
        const bool is_doubtful = message->follows_loss || has_passed(com, transfer->due, wait + 1u);
        if ((transfer->step == COM_STEP_AWAIT_DATA) && transfer->is_broadcast && (transfer->bus == bus) &&
            is_doubtful) {
            drop_transfer(com, transfer);
        }
    }
}

/* Only a stamp tells that the next packet is due sooner than from now. */
static void date_back(com_t *com, com_bus_t bus, const com_slot_t *message, span_t wait)
{
    const int receiver = find_transfer(com->receivers, COM_RECEIVER_COUNT, bus, (uint8_t)message->id, true);
    if (message->has_stamp && (receiver != NO_TRANSFER) && (destination_of(message->id) == GLOBAL_ADDRESS)) {
        com->receivers[receiver].due = after(ago(com, wait), ticks_of(PACKET_TIMEOUT_MS));
    }
}

static void take_packet(com_t *com, com_bus_t bus, const com_slot_t *message, span_t wait)
{
    const bool is_broadcast = destination_of(message->id) == GLOBAL_ADDRESS;
    const int receiver = find_transfer(com->receivers, COM_RECEIVER_COUNT, bus, (uint8_t)message->id, is_broadcast);
    com_transfer_t *open = (receiver == NO_TRANSFER) ? NULL : &com->receivers[receiver];
    const uint8_t kind = message->data[0];
    if (format_of(message->id) == DATA_FORMAT) {
        if ((open != NULL) && (open->step == COM_STEP_AWAIT_DATA)) {
            take_data(com, open, com->received_bytes[receiver], message->data, wait);
        }
    } else if (is_announcement(message)) {
        take_announcement(com, bus, message, open);
    } else if ((kind == CONNECTION_ABORT) && (open != NULL) && (open->pgn == pgn_in(message->data))) {
        drop_transfer(com, open);
    } else {
        /* It is for a sender. */
    }
}

static void clear_to_send(const com_t *com, com_transfer_t *transfer)
{
    const uint16_t left = (uint16_t)((packet_count(transfer->size) - transfer->next_packet) + 1u);
    /* No more than half of the queue, since they may all come before the next tick. */
    const span_t most = earlier(later(transfer->most_cleared, 1u), later(COM_QUEUE_LENGTH / 2u, 1u));
    const uint8_t count = (uint8_t)earlier(left, most);
    if (send_control(com, transfer, CLEAR_TO_SEND, count, (uint8_t)transfer->next_packet, FILL_BYTE)) {
        transfer->last_cleared = (uint8_t)((transfer->next_packet + count) - 1u);
        go_on(com, transfer, COM_STEP_AWAIT_DATA, ANSWER_TIMEOUT_MS);
    }
}

static void step_receiver(com_t *com, com_transfer_t *transfer)
{
    bool has_ended = false;
    if (transfer->step == COM_STEP_AWAIT_DATA) {
        abort_transfer(com, transfer, ABORT_TIMEOUT);
    }
    switch (transfer->step) {
    case COM_STEP_CLEAR: clear_to_send(com, transfer); break;
    case COM_STEP_ACKNOWLEDGE: has_ended = send_size(com, transfer, END_OF_MESSAGE); break;
    case COM_STEP_ABORT: has_ended = send_abort(com, transfer); break;
    default: break;
    }
    if (has_ended) {
        end_transfer(com, transfer);
    }
}

static span_t run_receivers(com_t *com, bool is_before_frames)
{
    span_t wait = NEVER;
    for (int index = 0; index < COM_RECEIVER_COUNT; index++) {
        com_transfer_t *transfer = &com->receivers[index];
        /* The sender has given up on an answer that comes so late. */
        const bool is_too_late = (transfer->step != COM_STEP_AWAIT_DATA) && is_late(com, transfer, ANSWER_TIMEOUT_MS);
        if ((transfer->step != COM_STEP_NONE) && (is_cut_off(com, transfer) || is_too_late)) {
            drop_transfer(com, transfer);
        }
        if (has_turn(com, transfer, is_before_frames)) {
            step_receiver(com, transfer);
        }
        wait = earlier(wait, wait_for_step(com, transfer));
    }
    return wait;
}
