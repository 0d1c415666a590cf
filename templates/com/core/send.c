/* ---- Sending ---- */

static bool is_stopped(const com_t *layer, com_frame_t frame)
{
    return layer->buses[com_frames[frame].bus].is_off;
}

static uint64_t forced_cycle(const com_t *layer, com_frame_t frame)
{
    (void)layer;
    (void)frame;
    return 0u;
}

static void note_sent(com_t *layer, com_frame_t frame)
{
    layer->statistics[com_frames[frame].bus].sent++;
}

static void note_missed(com_t *layer, com_frame_t frame, uint32_t cycles)
{
    layer->statistics[com_frames[frame].bus].missed += cycles;
}

static bool is_long(const com_frame_info_t *info)
{
    return info->uses_transport && (info->size > 8u);
}

/* Fills `data` with the next message of the frame, unless a range check refuses it. */
static bool build_payload(com_t *com, com_frame_t frame, uint8_t *data)
{
    com_frame_state_t *state = &com->frames[frame];
    if (com->hooks.before_send != NULL) {
        com->hooks.before_send(com->hooks.context, com, frame);
    }
    state->is_due = false;
    state->is_triggered = false;
    if (is_in_round(com, frame)) {
        end_round(com, frame);
    }
    if (com_pack(frame, data, &com->values) < 0) {
        note_missed(com, frame, 1u);
        return false;
    }
    com_stamp(frame, data, &state->count);
    return true;
}

static bool send_frame(com_t *layer, com_frame_t frame)
{
    const com_frame_info_t *info = &com_frames[frame];
#if COM_SENDER_COUNT > 0
    if (is_long(info)) {
        const int sender = free_sender(layer, info);
        if (sender == NO_TRANSFER) {
            return false;
        }
        if (build_payload(layer, frame, layer->sent_bytes[sender])) {
            send_group(layer, frame, sender);
        }
        return true;
    }
#endif
    uint8_t *data = layer->waiting[info->bus].data;
    (void)memset(data, COM_UNUSED_BYTE, COM_LARGEST_SIZE);
    if (build_payload(layer, frame, data)) {
        post(layer, frame, com_wire_size((uint8_t)info->size));
    }
    return true;
}

void com_note_write(com_t *com, com_frame_t frame, uint16_t messages)
{
    start_rounds(com, frame, messages);
}

bool com_differ(const void *a, const void *b, size_t size)
{
    for (size_t i = 0u; i < size; i++) {
        if (((const uint8_t *)a)[i] != ((const uint8_t *)b)[i]) {
            return true;
        }
    }
    return false;
}

void com_trigger(com_t *com, com_frame_t frame)
{
    if (is_frame(frame) && com_frames[frame].is_played) {
        trigger(com, frame);
    }
}

bool com_set_size(com_t *com, com_frame_t frame, uint16_t size)
{
    if (!is_frame(frame)) {
        return false;
    }
    const com_frame_info_t *info = &com_frames[frame];
    if (!info->is_played || !is_long(info) || info->is_protected || (size > info->size)) {
        return false;
    }
    com->details[frame].size = size;
    return true;
}
