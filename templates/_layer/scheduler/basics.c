/* ---- The scheduler ---- */

#define LONGEST_WAIT_MS 60000u

uint8_t com_wire_size(uint8_t size)
{
    const uint8_t step = (size <= 8u) ? 1u : (size <= 24u) ? 4u : 16u;
    return (uint8_t)(((size + (step - 1u)) / step) * step);
}

/* An event causes one round of messages or several. */
static void start_rounds(com_t *layer, com_frame_t frame, uint16_t rounds)
{
    com_frame_state_t *state = &layer->frames[frame];
    if (rounds > 0u) {
        state->rounds = (uint16_t)later(state->rounds, rounds);
        state->round_due = layer->now;
    }
    layer->wake = layer->now;
}

static bool is_in_round(const com_t *layer, com_frame_t frame)
{
    return (layer->frames[frame].rounds > 0u) && (layer->frames[frame].round_due <= layer->now);
}

static void end_round(com_t *layer, com_frame_t frame)
{
    layer->frames[frame].rounds--;
    layer->frames[frame].round_due = layer->now + com_frames[frame].timing.repeat_cycle;
}

static void trigger(com_t *layer, com_frame_t frame)
{
    layer->frames[frame].is_triggered = true;
    layer->wake = layer->now;
}
