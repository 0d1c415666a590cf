/* ---- When a played frame is due ---- */

static span_t least_gap(frame_t frame)
{
    const span_t delay = frame_table[frame].timing.min_delay;
    return (delay > 0u) ? delay : TICKS_PER_MS;
}

/* Until `gap` after the last message, or before the first until the end of the start delay. */
static span_t wait_for_gap(const layer_t *layer, frame_t frame, span_t gap)
{
    const state_t *state = &layer->frames[frame];
    return wait_for(layer, after(state->last, state->has_message ? gap : 0u));
}

static span_t cycle_of(const layer_t *layer, frame_t frame)
{
    const info_t *info = &frame_table[frame];
    const span_t forced = forced_cycle(layer, frame);
    return (forced > 0u) ? forced : layer->frames[frame].is_active ? info->timing.active_cycle : info->timing.cycle;
}

/* Moves to the first of its times that has not passed. */
static void follow_rest(layer_t *layer, frame_t frame)
{
    state_t *state = &layer->frames[frame];
    const span_t cycle = frame_table[frame].timing.cycle;
    const span_t late = age_of(layer, state->rest_due);
    if ((late > 0u) && (cycle > 0u)) {
        state->rest_due = after(state->rest_due, (late <= cycle) ? cycle : (((late + cycle) - 1u) / cycle) * cycle);
    }
}

/* A forced cycle follows the last message. The cycle at rest returns to the times that it would have had. */
static moment_t first_time_of_cycle(const layer_t *layer, frame_t frame)
{
    const state_t *state = &layer->frames[frame];
    const span_t cycle = cycle_of(layer, frame);
    if (forced_cycle(layer, frame) > 0u) {
        return after(layer->now, wait_for_gap(layer, frame, cycle));
    }
    if (state->is_active) {
        return after(layer->now, wait_for_gap(layer, frame, least_gap(frame)));
    }
    const bool has_just_gone = state->has_message && (state->last == state->rest_due);
    return has_just_gone ? after(state->rest_due, cycle) : state->rest_due;
}

static void follow_cycle(layer_t *layer, frame_t frame)
{
    state_t *state = &layer->frames[frame];
    const bool was_active = state->is_active;
    follow_rest(layer, frame);
    state->is_active = is_active(layer, frame);
    if (state->has_new_cycle || (state->is_active != was_active)) {
        state->has_new_cycle = false;
        state->due = first_time_of_cycle(layer, frame);
    }
    if (wait_for(layer, state->due) == 0u) {
        /* Late cycles are left out, not sent in a burst, and the later ones keep their times. */
        const span_t cycle = cycle_of(layer, frame);
        const span_t late = age_of(layer, state->due);
        const span_t skipped = (late < cycle) ? 0u : (late / cycle);
        state->due = after(state->due, (skipped + 1u) * cycle);
        if (!is_stopped(layer, frame)) {
            note_missed(layer, frame, (uint32_t)(state->is_due ? (skipped + 1u) : skipped));
            state->is_due = true;
        }
    }
}

static span_t wait_for_change(const layer_t *layer, frame_t frame)
{
    const state_t *state = &layer->frames[frame];
    const span_t owed = state->is_triggered ? 0u : earlier(wait_for_round(layer, frame), wait_for_pages(layer, frame));
    if (owed == NEVER) {
        return NEVER;
    }
    const span_t gap = least_gap(frame);
    const span_t soonest = later(wait_for_gap(layer, frame, gap), owed);
    /* If the cyclic message would follow too closely, it carries the change instead. */
    return ((soonest + gap) > wait_for(layer, state->due)) ? NEVER : soonest;
}
