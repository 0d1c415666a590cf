/* ---- This node needs no protocol ---- */

static bool protocol_wants(com_bus_t bus, const com_slot_t *message)
{
    (void)bus;
    (void)message;
    return false;
}

static com_frame_t protocol_announces(com_bus_t bus, const com_slot_t *message)
{
    (void)bus;
    (void)message;
    return COM_NO_FRAME;
}

static bool protocol_receive(com_t *com, com_bus_t bus, com_frame_t frame, const com_slot_t *message, span_t wait)
{
    (void)com;
    (void)bus;
    (void)frame;
    (void)message;
    (void)wait;
    return false;
}

static bool may_send(const com_t *layer, com_frame_t frame)
{
    (void)layer;
    (void)frame;
    return true;
}

static outcome_t protocol_send(com_t *com, com_frame_t frame, const com_values_t *values)
{
    return send_whole(com, frame, values);
}

static span_t protocol_tick(com_t *com, bool is_before_frames)
{
    (void)com;
    (void)is_before_frames;
    return NEVER;
}
