static bool protocol_wants(com_bus_t bus, const com_slot_t *message)
{
    const uint32_t page_and_format = (message->id >> 16) & 0x3FFu;
    const uint8_t destination = destination_of(message->id);
    const bool is_mine = (destination != COM_ANY_ADDRESS) && (destination == com_addresses[bus]);
    return message->is_extended && (message->size == 8u) && (is_mine || (destination == GLOBAL_ADDRESS)) &&
           ((page_and_format == CONTROL_FORMAT) || (page_and_format == DATA_FORMAT));
}

static com_frame_t protocol_announces(com_bus_t bus, const com_slot_t *message)
{
#if COM_RECEIVER_COUNT > 0
    if (protocol_wants(bus, message) && is_announcement(message)) {
        return announced_frame(bus, message);
    }
#else
    (void)bus;
    (void)message;
#endif
    return COM_NO_FRAME;
}

static bool protocol_receive(com_t *com, com_bus_t bus, com_frame_t frame, const com_slot_t *message, span_t wait)
{
#if COM_SENDER_COUNT > 0
    if (protocol_wants(bus, message)) {
        take_answer(com, bus, message);
    }
#endif
#if COM_RECEIVER_COUNT > 0
    if (protocol_wants(bus, message)) {
        drop_doubtful_broadcasts(com, bus, message, wait);
        take_packet(com, bus, message, wait);
        date_back(com, bus, message, wait);
    }
    if ((frame != COM_NO_FRAME) && com_frames[frame].uses_transport && !message->is_fd) {
        take_group(com, frame, message->data, (uint16_t)earlier(message->size, 8u), (uint8_t)message->id, wait);
        return true;
    }
#else
    (void)frame;
    (void)wait;
#endif
    return false;
}

static bool may_send(const com_t *layer, com_frame_t frame)
{
#if COM_SENDER_COUNT > 0
    return !is_long(frame) || (free_sender(layer, &com_frames[frame]) != NO_TRANSFER);
#else
    (void)layer;
    (void)frame;
    return true;
#endif
}

static outcome_t protocol_send(com_t *com, com_frame_t frame, const com_values_t *values)
{
#if COM_SENDER_COUNT > 0
    if (is_long(frame)) {
        return send_group(com, frame, values);
    }
#endif
    return send_whole(com, frame, values);
}

static span_t protocol_tick(com_t *com, bool is_before_frames)
{
    span_t wait = NEVER;
#if COM_SENDER_COUNT > 0
    wait = run_senders(com, is_before_frames);
#endif
#if COM_RECEIVER_COUNT > 0
    wait = earlier(wait, run_receivers(com, is_before_frames));
#endif
    return wait;
}
