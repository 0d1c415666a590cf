static uint64_t read_bits(const uint8_t *data, const restbus_bits_t *bits)
{
    uint64_t value = 0;
    for (; bits->mask != 0u; bits++) {
        value |= (uint64_t)((data[bits->index] & bits->mask) >> bits->shift) << bits->value_shift;
    }
    return value;
}

static void write_bits(uint8_t *data, const restbus_bits_t *bits, uint64_t value)
{
    for (; bits->mask != 0u; bits++) {
        const unsigned placed = (unsigned)(value >> bits->value_shift) << bits->shift;
        data[bits->index] = (uint8_t)((data[bits->index] & ~(unsigned)bits->mask) | (placed & bits->mask));
    }
}

/* Before the frame is packed, since a counter may also be a multiplexer. `scratch` has room for the frame. */
static void choose_count(restbus_t *sim, restbus_frame_t frame, uint8_t *scratch)
{
    const restbus_frame_info_t *info = &restbus_frames[frame];
    restbus_frame_state_t *state = &sim->frames[frame];
    if (restbus_is_held(sim, info->counter)) {
        state->count.next = (uint32_t)read_integer(sim, info->counter);
        state->count.is_started = true;
    } else if (info->counter != RESTBUS_NO_SIGNAL) {
        state->count = has_fault(state, RESTBUS_FAULT_FREEZE_COUNTER) ? state->count_before : state->count;
        if (info->choice_count > 0u) {
            restbus_count_t count = state->count;
            restbus_stamp(frame, scratch, &count);
            write_integer(sim, info->counter, read_bits(scratch, info->counter_bits));
        }
    }
}

static void protect(restbus_t *sim, restbus_frame_t frame, uint8_t *data)
{
    const restbus_frame_info_t *info = &restbus_frames[frame];
    restbus_frame_state_t *state = &sim->frames[frame];
    state->count_before = state->count;
    restbus_stamp(frame, data, &state->count);
    if (restbus_is_held(sim, info->counter)) {
        const uint64_t held = read_integer(sim, info->counter);
        if (read_bits(data, info->counter_bits) != held) {
            state->count = state->count_before;
            write_bits(data, info->counter_bits, held);
            restbus_seal(frame, data);
        }
    } else if (info->counter != RESTBUS_NO_SIGNAL) {
        write_integer(sim, info->counter, read_bits(data, info->counter_bits));
    }
    if (info->checksum != RESTBUS_NO_SIGNAL) {
        if (!restbus_is_held(sim, info->checksum)) {
            const uint64_t damage = has_fault(state, RESTBUS_FAULT_CORRUPT_CHECKSUM) ? 1u : 0u;
            write_integer(sim, info->checksum, read_bits(data, info->checksum_bits) ^ damage);
        }
        write_bits(data, info->checksum_bits, read_integer(sim, info->checksum));
    }
}

static bool build_message(restbus_t *sim, restbus_frame_t frame, restbus_message_t *message)
{
    const restbus_frame_info_t *info = &restbus_frames[frame];
    restbus_frame_state_t *state = &sim->frames[frame];
    if (is_in_round(sim, frame) && !state->is_due) {
        turn_to_change(sim, frame);
    } else {
        turn_page(sim, frame);
    }
    if (sim->hooks.before_send != NULL) {
        sim->hooks.before_send(sim->hooks.context, sim, frame);
    }
    memset(message->data, RESTBUS_UNUSED_BYTE, sizeof message->data);
    choose_count(sim, frame, message->data);
    state->is_due = false;
    state->is_triggered = false;
    if (is_in_round(sim, frame)) {
        forget_sent_changes(sim, frame);
    }

    if (restbus_pack(frame, message->data, &sim->values) < 0) {
        raise_event(sim, frame, RESTBUS_EVENT_OUT_OF_RANGE);
        return false;
    }
    protect(sim, frame, message->data);
    message->bus = info->bus;
    message->id = info->id;
    message->is_extended = info->is_extended;
    message->is_fd = info->is_fd;
    message->switches_bitrate = info->switches_bitrate;
    message->size = state->size;
    return true;
}
