static void offer_waiting(restbus_t *sim, restbus_bus_t bus)
{
    const restbus_frame_t frame = sim->waiting_frame[bus];
    if (frame != RESTBUS_NO_FRAME && sim->hooks.send(sim->hooks.context, &sim->waiting[bus])) {
        sim->waiting_frame[bus] = RESTBUS_NO_FRAME;
        count_frame(sim, frame);
    }
}

static uint64_t least_gap(restbus_frame_t frame)
{
    const uint64_t delay = restbus_frames[frame].timing.min_delay;
    return delay > 0u ? delay : US_PER_MS;
}

/* The first time from now on that is `gap` after the last message. */
static uint64_t time_after_gap(const restbus_t *sim, restbus_frame_t frame, uint64_t gap)
{
    const bool has_sent = sim->statistics[frame].frames > 0u;
    return later(sim->now, has_sent ? sim->frames[frame].last + gap : restbus_frames[frame].timing.start_delay);
}

static uint64_t cycle_of(const restbus_t *sim, restbus_frame_t frame)
{
    const restbus_timing_t *timing = &restbus_frames[frame].timing;
    const restbus_frame_state_t *state = &sim->frames[frame];
    if (has_fault(state, RESTBUS_FAULT_CYCLE)) {
        return (uint64_t)state->injected_cycle_ms * US_PER_MS;
    }
    return state->is_active ? timing->active_cycle : timing->cycle;
}

/* An injected cycle follows the last message. The cycle at rest returns to the times that it would have had. */
static uint64_t first_time_of_cycle(const restbus_t *sim, restbus_frame_t frame)
{
    const restbus_frame_state_t *state = &sim->frames[frame];
    const uint64_t start = restbus_frames[frame].timing.start_delay;
    const uint64_t cycle = cycle_of(sim, frame);
    if (has_fault(state, RESTBUS_FAULT_CYCLE)) {
        return time_after_gap(sim, frame, cycle);
    }
    if (state->is_active) {
        return time_after_gap(sim, frame, least_gap(frame));
    }
    return cycle == 0u ? NEVER : start + (time_after_gap(sim, frame, 1u) - start + cycle - 1u) / cycle * cycle;
}

static void follow_cycle(restbus_t *sim, restbus_frame_t frame)
{
    restbus_frame_state_t *state = &sim->frames[frame];
    const bool was_active = state->is_active;
    state->is_active = is_active(sim, frame);
    if (state->has_new_cycle || state->is_active != was_active) {
        state->has_new_cycle = false;
        state->due = first_time_of_cycle(sim, frame);
    }
    if (state->due <= sim->now) {
        /* Late cycles are left out, not sent in a burst, and the later ones keep their times. */
        const uint64_t cycle = cycle_of(sim, frame);
        const uint64_t late = sim->now - state->due;
        const uint64_t skipped = late < cycle ? 0u : late / cycle;
        state->due += (skipped + 1u) * cycle;
        if (!has_fault(state, RESTBUS_FAULT_STOP)) {
            sim->statistics[frame].missed += (uint32_t)skipped + (state->is_due ? 1u : 0u);
            state->is_due = true;
        }
    }
}

static uint64_t time_of_change(const restbus_t *sim, restbus_frame_t frame)
{
    const restbus_frame_state_t *state = &sim->frames[frame];
    if (!state->is_triggered && state->rounds == 0u) {
        return NEVER;
    }
    const uint64_t gap = least_gap(frame);
    const uint64_t time = later(time_after_gap(sim, frame, gap), state->is_triggered ? 0u : state->round_due);
    /* If the cyclic message would follow too closely, it carries the change instead. */
    return time + gap > state->due ? NEVER : time;
}

/* Returns when the frame next needs attention. */
static uint64_t play(restbus_t *sim, restbus_frame_t frame)
{
    const restbus_bus_t bus = restbus_frames[frame].bus;
    const restbus_frame_state_t *state = &sim->frames[frame];
    follow_cycle(sim, frame);
    if (has_fault(state, RESTBUS_FAULT_STOP)) {
        return state->due;
    }
    if (state->is_due || time_of_change(sim, frame) <= sim->now) {
        if (sim->waiting_frame[bus] != RESTBUS_NO_FRAME) {
            return sim->now;
        }
        if (build_message(sim, frame, &sim->waiting[bus])) {
            sim->waiting_frame[bus] = frame;
            offer_waiting(sim, bus);
        }
    }
    return earlier(state->due, time_of_change(sim, frame));
}
