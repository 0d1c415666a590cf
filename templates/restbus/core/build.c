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

static bool holds_count(const restbus_t *sim, const restbus_frame_info_t *info)
{
    for (size_t i = 0; i < info->guard_count; i++) {
        if (info->guards[i].counts && restbus_is_held(sim, info->guards[i].signal)) {
            return true;
        }
    }
    return false;
}

/* Values that are held go into the message, and the others come from it. */
static void exchange_guards(restbus_t *sim, const restbus_frame_info_t *info, uint8_t *data, bool counts)
{
    for (size_t i = 0; i < info->guard_count; i++) {
        const restbus_guard_t *guard = &info->guards[i];
        if (guard->counts != counts) {
            continue;
        }
        if (restbus_is_held(sim, guard->signal)) {
            write_bits(data, guard->bits, read_integer(sim, guard->signal));
        } else {
            write_integer(sim, guard->signal, read_bits(data, guard->bits));
        }
    }
}

/* Before the frame is packed, since a counter may also be a multiplexer. `scratch` has room for the frame. */
static void choose_count(restbus_t *sim, restbus_frame_t frame, uint8_t *scratch)
{
    const restbus_frame_info_t *info = &restbus_frames[frame];
    restbus_frame_state_t *state = &sim->frames[frame];
    if (has_fault(sim, frame, RESTBUS_FAULT_FREEZE_COUNTER)) {
        state->count = state->count_before;
    }
    if (info->choice_count > 0u) {
        restbus_count_t count = state->count;
        restbus_stamp(frame, scratch, &count);
        exchange_guards(sim, info, scratch, true);
    }
}

static void protect(restbus_t *sim, restbus_frame_t frame, uint8_t *data)
{
    const restbus_frame_info_t *info = &restbus_frames[frame];
    restbus_frame_state_t *state = &sim->frames[frame];
    state->count_before = state->count;
    restbus_stamp(frame, data, &state->count);
    exchange_guards(sim, info, data, true);
    if (holds_count(sim, info)) {
        /* A receiver's state follows the counts as they are sent, and that is where they go on after a release. */
        restbus_seal(frame, data);
        state->count = state->count_before;
        (void)restbus_check(frame, data, &state->count);
    }
    if (has_fault(sim, frame, RESTBUS_FAULT_CORRUPT_CHECKSUM)) {
        const restbus_bits_t *bits = info->guards[info->guard_count - 1u].bits;
        write_bits(data, bits, read_bits(data, bits) ^ 1u);
    }
    exchange_guards(sim, info, data, false);
}
