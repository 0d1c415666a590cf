/* ---- A run through all frames ---- */

static void start_frames(layer_t *layer, const hooks_t *hooks, uint32_t clock_ms)
{
    (void)memset(layer, 0, sizeof *layer);
    layer->hooks = *hooks;
    layer->clock_ms = clock_ms;
    init_values(&layer->values);
    for (int index = 0; index < FRAME_COUNT; index++) {
        const info_t *info = &frame_table[index];
        state_t *state = &layer->frames[index];
        end_values(layer, (frame_t)index);
        state->last = info->timing.start_delay;
        state->rest_due = (info->timing.cycle > 0u) ? state->last : NEVER;
        state->due = info->is_played ? state->rest_due : time_out(state->last, info->limits.timeout);
        state->prepared = NEVER;
    }
}

/* The time-outs come first, so that nothing is sent on the strength of an old value. */
static void run_frames(layer_t *layer)
{
    if (wait_for(layer, layer->wake) > 0u) {
        return;
    }
    layer->wake = after(layer->now, ticks_of(LONGEST_WAIT_MS));
    for (int index = 0; index < FRAME_COUNT; index++) {
        keep_recent(layer, &layer->frames[index].last);
        if (!frame_table[index].is_played) {
            watch(layer, (frame_t)index);
        }
    }
    for (int index = 0; index < FRAME_COUNT; index++) {
        if (frame_table[index].is_played) {
            play(layer, (frame_t)index);
        }
    }
    for (int bus = 0; bus < BUS_COUNT; bus++) {
        send_backlog(layer, (bus_t)bus);
    }
}
