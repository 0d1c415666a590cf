/* ---- Events of played frames ---- */

/* An event causes one round of messages or several. */
static void start_rounds(layer_t *layer, frame_t frame, uint16_t rounds)
{
    state_t *state = &layer->frames[frame];
    if (rounds > 0u) {
        state->rounds = (uint16_t)later(state->rounds, rounds);
        state->round_due = layer->now;
    }
    wake_after(layer, 0u);
}

static span_t wait_for_round(const layer_t *layer, frame_t frame)
{
    return (layer->frames[frame].rounds > 0u) ? wait_for(layer, layer->frames[frame].round_due) : NEVER;
}

static bool is_in_round(const layer_t *layer, frame_t frame)
{
    return wait_for_round(layer, frame) == 0u;
}

static void end_round(layer_t *layer, frame_t frame)
{
    layer->frames[frame].rounds--;
    layer->frames[frame].round_due = after(layer->now, frame_table[frame].timing.repeat_cycle);
}

static void trigger(layer_t *layer, frame_t frame)
{
    layer->frames[frame].is_triggered = true;
    wake_after(layer, 0u);
}
