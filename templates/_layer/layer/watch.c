/* ---- How watched frames and their values age ---- */

static page_t page_of(frame_t frame, uint16_t index)
{
    const int page = (int)frame_table[frame].first_page + (int)index;
    return (page_t)page;
}

static moment_t time_out(moment_t since, span_t timeout)
{
    return (timeout == 0u) ? NEVER : after(since, timeout);
}

static span_t timeout_of(frame_t frame, bool shows_activity)
{
    return shows_activity ? frame_table[frame].limits.active_timeout : frame_table[frame].limits.timeout;
}

static bool has_passed(const layer_t *layer, moment_t moment, span_t margin)
{
    return (wait_for(layer, moment) == 0u) && (age_of(layer, moment) >= margin);
}

static void end_page(layer_t *layer, page_t page)
{
    layer->pages[page].is_alive = false;
    layer->pages[page].due = NEVER;
}

static void end_values(layer_t *layer, frame_t frame)
{
    state_t *state = &layer->frames[frame];
    state->is_alive = false;
    state->is_active = false;
    state->deadline = NEVER;
    for (uint16_t index = 0u; index < frame_table[frame].page_count; index++) {
        end_page(layer, page_of(frame, index));
    }
}

/* Judges what ran out `margin` ago or earlier. Messages that came since then may still wait to be read. */
static void judge_age(layer_t *layer, frame_t frame, span_t margin)
{
    state_t *state = &layer->frames[frame];
    for (uint16_t index = 0u; index < frame_table[frame].page_count; index++) {
        if (has_passed(layer, layer->pages[page_of(frame, index)].due, margin)) {
            end_page(layer, page_of(frame, index));
        }
    }
    if (!state->is_restarting && has_passed(layer, state->due, margin)) {
        state->due = NEVER;
        end_values(layer, frame);
        note_timeout(layer, frame);
    } else if (has_passed(layer, state->deadline, margin)) {
        end_values(layer, frame);
        note_expiry(layer, frame);
    } else {
        /* It is young enough. */
    }
}

static void await_ageing(layer_t *layer, frame_t frame)
{
    const state_t *state = &layer->frames[frame];
    wake_after(layer, earlier(wait_for(layer, state->due), wait_for(layer, state->deadline)));
    for (uint16_t index = 0u; index < frame_table[frame].page_count; index++) {
        wake_after(layer, wait_for(layer, layer->pages[page_of(frame, index)].due));
    }
}

static void watch(layer_t *layer, frame_t frame)
{
    state_t *state = &layer->frames[frame];
    judge_age(layer, frame, 0u);
    if (state->is_restarting) {
        /* A device has its start delay, whenever the judging begins. */
        const moment_t start = after(layer->now, wait_for(layer, state->last));
        state->is_restarting = false;
        state->due = time_out(start, timeout_of(frame, state->is_active));
    }
    await_ageing(layer, frame);
}

static void forget_count(layer_t *layer, frame_t frame)
{
    (void)memset(&layer->frames[frame].count, 0, sizeof layer->frames[frame].count);
}

/* The values get no longer life by it. */
static void judge_anew(layer_t *layer, frame_t frame)
{
    layer->frames[frame].is_restarting = true;
    forget_count(layer, frame);
    wake_after(layer, 0u);
}
