static void mark_sent(com_t *layer, com_frame_t frame)
{
    note_sent(layer, frame);
    layer->frames[frame].last = layer->now;
    layer->frames[frame].has_sent = true;
}

static void offer_waiting(com_t *layer, com_bus_t bus)
{
    const com_frame_t frame = layer->waiting_frame[bus];
    if (frame == COM_NO_FRAME) {
        return;
    }
    if (layer->hooks.send(layer->hooks.context, &layer->waiting[bus])) {
        layer->waiting_frame[bus] = COM_NO_FRAME;
        mark_sent(layer, frame);
    }
}

/* Sends the payload that is in the bus's waiting message. */
static void post(com_t *layer, com_frame_t frame, uint8_t size)
{
    const com_frame_info_t *info = &com_frames[frame];
    com_message_t *message = &layer->waiting[info->bus];
    message->bus = info->bus;
    message->id = info->id;
    message->is_extended = info->is_extended;
    message->is_fd = info->is_fd;
    message->switches_bitrate = info->switches_bitrate;
    message->size = size;
    layer->waiting_frame[info->bus] = frame;
    offer_waiting(layer, info->bus);
}

static uint64_t least_gap(com_frame_t frame)
{
    const uint64_t delay = com_frames[frame].timing.min_delay;
    return (delay > 0u) ? delay : US_PER_MS;
}

/* The first time from now on that is `gap` after the last message. */
static uint64_t time_after_gap(const com_t *layer, com_frame_t frame, uint64_t gap)
{
    const com_frame_state_t *state = &layer->frames[frame];
    return later(layer->now, state->has_sent ? (state->last + gap) : com_frames[frame].timing.start_delay);
}

static uint64_t cycle_of(const com_t *layer, com_frame_t frame)
{
    const com_timing_t *timing = &com_frames[frame].timing;
    const uint64_t forced = forced_cycle(layer, frame);
    return (forced > 0u) ? forced : layer->frames[frame].is_active ? timing->active_cycle : timing->cycle;
}

/* A forced cycle follows the last message. The cycle at rest returns to the times that it would have had. */
static uint64_t first_time_of_cycle(const com_t *layer, com_frame_t frame)
{
    const uint64_t start = com_frames[frame].timing.start_delay;
    const uint64_t cycle = cycle_of(layer, frame);
    if (forced_cycle(layer, frame) > 0u) {
        return time_after_gap(layer, frame, cycle);
    }
    if (layer->frames[frame].is_active) {
        return time_after_gap(layer, frame, least_gap(frame));
    }
    const uint64_t since_start = time_after_gap(layer, frame, 1u) - start;
    return (cycle == 0u) ? NEVER : (start + (((since_start + cycle - 1u) / cycle) * cycle));
}

static void follow_cycle(com_t *layer, com_frame_t frame)
{
    com_frame_state_t *state = &layer->frames[frame];
    const bool was_active = state->is_active;
    state->is_active = is_active(layer, frame);
    if (state->has_new_cycle || (state->is_active != was_active)) {
        state->has_new_cycle = false;
        state->due = first_time_of_cycle(layer, frame);
    }
    if (state->due <= layer->now) {
        /* Late cycles are left out, not sent in a burst, and the later ones keep their times. */
        const uint64_t cycle = cycle_of(layer, frame);
        const uint64_t late = layer->now - state->due;
        const uint64_t skipped = (late < cycle) ? 0u : (late / cycle);
        state->due += (skipped + 1u) * cycle;
        if (!is_stopped(layer, frame)) {
            note_missed(layer, frame, (uint32_t)(state->is_due ? (skipped + 1u) : skipped));
            state->is_due = true;
        }
    }
}

static uint64_t time_of_change(const com_t *layer, com_frame_t frame)
{
    const com_frame_state_t *state = &layer->frames[frame];
    if (!state->is_triggered && (state->rounds == 0u)) {
        return NEVER;
    }
    const uint64_t gap = least_gap(frame);
    const uint64_t soonest = later(time_after_gap(layer, frame, gap), state->is_triggered ? 0u : state->round_due);
    /* If the cyclic message would follow too closely, it carries the change instead. */
    return ((soonest + gap) > state->due) ? NEVER : soonest;
}

/* Returns when the frame next needs attention. */
static uint64_t play(com_t *layer, com_frame_t frame)
{
    const com_frame_state_t *state = &layer->frames[frame];
    follow_cycle(layer, frame);
    if (is_stopped(layer, frame)) {
        return state->due;
    }
    if (state->is_due || (time_of_change(layer, frame) <= layer->now)) {
        if (layer->waiting_frame[com_frames[frame].bus] != COM_NO_FRAME) {
            return layer->now;
        }
        if (!send_frame(layer, frame)) {
            return state->due;
        }
    }
    return earlier(state->due, time_of_change(layer, frame));
}
