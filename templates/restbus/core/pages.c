static void choose(restbus_t *sim, restbus_signal_t multiplexer, uint64_t value)
{
    if (!restbus_is_held(sim, multiplexer)) {
        write_integer(sim, multiplexer, value);
    }
}

static void turn_page(restbus_t *sim, restbus_frame_t frame)
{
    const restbus_frame_info_t *info = &restbus_frames[frame];
    size_t *next = &sim->frames[frame].next_choice;
    for (bool is_done = info->choice_count == 0u; !is_done; *next = (*next + 1u) % info->choice_count) {
        choose(sim, info->choices[*next].multiplexer, info->choices[*next].value);
        is_done = info->choices[*next].ends_page;
    }
}

/* Turns to the page of the first changed signal. */
static void turn_to_change(restbus_t *sim, restbus_frame_t frame)
{
    for (size_t i = 0; i < restbus_frames[frame].signal_count; i++) {
        const restbus_signal_t signal = signal_of(frame, i);
        if ((sim->signal_flags[signal] & CHANGED) != 0u) {
            sim->signal_flags[signal] &= (uint8_t)~CHANGED;
            const restbus_signal_info_t *inner = &restbus_signals[signal];
            for (; inner->multiplexer != RESTBUS_NO_SIGNAL; inner = &restbus_signals[inner->multiplexer]) {
                choose(sim, inner->multiplexer, inner->selector);
            }
            return;
        }
    }
}
