static uint8_t peer_of(const com_frame_info_t *info)
{
    const bool is_addressed = format_of(info->id) < FIRST_BROADCAST_FORMAT;
    const uint8_t destination = destination_of(info->id);
    return (is_addressed && (destination != COM_ANY_ADDRESS)) ? destination : (uint8_t)GLOBAL_ADDRESS;
}

static int free_sender(const com_t *com, const com_frame_info_t *info)
{
    const uint8_t peer = peer_of(info);
    if (find_transfer(com->senders, COM_SENDER_COUNT, info->bus, peer, peer == GLOBAL_ADDRESS) != NO_TRANSFER) {
        return NO_TRANSFER;
    }
    return find_idle(com->senders, COM_SENDER_COUNT);
}

static bool announce(const com_t *com, com_transfer_t *transfer)
{
    if (!send_size(com, transfer, transfer->is_broadcast ? (uint8_t)BROADCAST_ANNOUNCE : (uint8_t)REQUEST_TO_SEND)) {
        return false;
    }
    if (transfer->is_broadcast) {
        go_on(com, transfer, COM_STEP_SEND_DATA, BROADCAST_GAP_MS);
    } else {
        go_on(com, transfer, COM_STEP_AWAIT_ANSWER, ANSWER_TIMEOUT_MS);
    }
    return true;
}

/* The transfer begins only if the driver takes its announcement, so it holds the values of that moment. */
static outcome_t send_group(com_t *com, com_frame_t frame, const com_values_t *values)
{
    const com_frame_info_t *info = &com_frames[frame];
    const uint16_t size = com->frames[frame].size;
    const int sender = free_sender(com, info);
    if ((sender == NO_TRANSFER) || !build_payload(com, frame, values, com->sent_bytes[sender])) {
        return IS_WITHHELD;
    }
    if (size <= 8u) {
        com_message_t message;
        address_message(&message, frame, 8u);
        (void)memset(message.data, (int)FILL_BYTE, 8u);
        (void)memcpy(message.data, com->sent_bytes[sender], size);
        return post_counted(com, &message);
    }
    com_transfer_t *transfer = &com->senders[sender];
    transfer->pgn = (info->id >> 8) & ((format_of(info->id) < FIRST_BROADCAST_FORMAT) ? 0x3FF00u : 0x3FFFFu);
    transfer->frame = frame;
    transfer->bus = info->bus;
    transfer->size = size;
    transfer->next_packet = 1u;
    transfer->last_cleared = (uint8_t)packet_count(size);
    transfer->peer = peer_of(info);
    transfer->is_broadcast = transfer->peer == GLOBAL_ADDRESS;
    transfer->has_sent_all = false;
    return announce(com, transfer) ? IS_SENT : IS_REFUSED;
}

static void complete_transfer(com_t *com, com_transfer_t *transfer)
{
    com->statistics[transfer->bus].sent++;
    end_transfer(com, transfer);
}

static void take_clearance(com_t *com, com_transfer_t *transfer, uint8_t count, uint8_t first)
{
    const uint16_t packets = packet_count(transfer->size);
    if (count == 0u) {
        go_on(com, transfer, COM_STEP_AWAIT_ANSWER, HOLD_TIMEOUT_MS);
    } else if ((first == 0u) || (first > packets)) {
        abort_transfer(com, transfer, ABORT_BAD_SEQUENCE);
    } else {
        transfer->next_packet = first;
        transfer->last_cleared = (uint8_t)earlier(((span_t)first + count) - 1u, packets);
        go_on(com, transfer, COM_STEP_SEND_DATA, 0u);
    }
}

static void take_answer(com_t *com, com_bus_t bus, const com_slot_t *message)
{
    const int sender = find_transfer(com->senders, COM_SENDER_COUNT, bus, (uint8_t)message->id, false);
    if ((sender == NO_TRANSFER) || (format_of(message->id) != CONTROL_FORMAT)) {
        return;
    }
    com_transfer_t *transfer = &com->senders[sender];
    const bool is_open = (transfer->step == COM_STEP_AWAIT_ANSWER) || (transfer->step == COM_STEP_SEND_DATA);
    if (!is_open || (pgn_in(message->data) != transfer->pgn) || (destination_of(message->id) == GLOBAL_ADDRESS)) {
        return;
    }
    switch (message->data[0]) {
    case CLEAR_TO_SEND: take_clearance(com, transfer, message->data[1], message->data[2]); break;
    case END_OF_MESSAGE:
        /* Before the last packet, it is a stale one. */
        if (transfer->has_sent_all) {
            complete_transfer(com, transfer);
        }
        break;
    case CONNECTION_ABORT: drop_transfer(com, transfer); break;
    default: break;
    }
}

static bool send_data(com_t *com, com_transfer_t *transfer, const uint8_t *bytes)
{
    uint8_t data[8];
    const uint16_t start = (uint16_t)((transfer->next_packet - 1u) * PACKET_BYTES);
    data[0] = (uint8_t)transfer->next_packet;
    for (uint16_t i = 0u; i < PACKET_BYTES; i++) {
        data[i + 1u] = ((start + i) < transfer->size) ? bytes[start + i] : (uint8_t)FILL_BYTE;
    }
    if (!send_packet(com, transfer, DATA_FORMAT, data)) {
        return false;
    }
    if (transfer->next_packet == packet_count(transfer->size)) {
        transfer->has_sent_all = true;
    }
    transfer->next_packet++;
    if (transfer->next_packet <= transfer->last_cleared) {
        go_on(com, transfer, COM_STEP_SEND_DATA, transfer->is_broadcast ? BROADCAST_GAP_MS : 0u);
    } else if (transfer->is_broadcast) {
        complete_transfer(com, transfer);
    } else {
        go_on(com, transfer, COM_STEP_AWAIT_ANSWER, ANSWER_TIMEOUT_MS);
    }
    return true;
}

/* The receivers have given up by now. */
static bool has_stalled(const com_t *com, const com_transfer_t *transfer)
{
    const uint32_t gap_ms = transfer->is_broadcast ? BROADCAST_GAP_MS : 0u;
    return (transfer->step == COM_STEP_SEND_DATA) && is_late(com, transfer, PACKET_TIMEOUT_MS - gap_ms);
}

/* A group that fails on our side is announced anew, with the values and the page of then. */
static void send_anew(com_t *com, com_frame_t frame)
{
    if (com->frames[frame].has_turned) {
        count_loss(com, frame);
    }
    trigger(com, frame);
}

static void check_sender(com_t *com, com_transfer_t *transfer)
{
    if (transfer->step == COM_STEP_ABORT) {
        if (is_silent(com, transfer->bus) || is_late(com, transfer, ANSWER_TIMEOUT_MS)) {
            end_transfer(com, transfer);
        }
    } else if ((transfer->step != COM_STEP_NONE) && is_silent(com, transfer->bus)) {
        drop_transfer(com, transfer);
        send_anew(com, transfer->frame);
    } else if (has_stalled(com, transfer)) {
        abort_transfer(com, transfer, ABORT_TIMEOUT);
        send_anew(com, transfer->frame);
    } else {
        /* It is idle, or under way. */
    }
}

/* Takes the step that is due. False if there is nothing more to do now. */
static bool step_sender(com_t *com, com_transfer_t *transfer, const uint8_t *bytes)
{
    switch (transfer->step) {
    case COM_STEP_SEND_DATA: return send_data(com, transfer, bytes);
    case COM_STEP_AWAIT_ANSWER: abort_transfer(com, transfer, ABORT_TIMEOUT); return true;
    case COM_STEP_ABORT:
        if (send_abort(com, transfer)) {
            end_transfer(com, transfer);
        }
        return false;
    default: return false;
    }
}

static span_t run_senders(com_t *com, bool is_before_frames)
{
    span_t wait = NEVER;
    for (int index = 0; index < COM_SENDER_COUNT; index++) {
        com_transfer_t *transfer = &com->senders[index];
        bool goes_on = true;
        check_sender(com, transfer);
        while (goes_on && has_turn(com, transfer, is_before_frames)) {
            goes_on = step_sender(com, transfer, com->sent_bytes[index]);
        }
        wait = earlier(wait, wait_for_step(com, transfer));
    }
    return wait;
}
