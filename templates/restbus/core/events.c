/* A round has a message for each page with a changed signal. */
static void note_event(restbus_t *sim, restbus_signal_t signal, uint16_t rounds)
{
    if (rounds > 0u) {
        sim->signal_flags[signal] = (uint8_t)(sim->signal_flags[signal] | CHANGED | (rounds > 1u ? REPEATED : 0u));
    }
    start_rounds(sim, restbus_signals[signal].frame, rounds);
}

static bool is_multiplexer(restbus_signal_t signal)
{
    const restbus_frame_t frame = restbus_signals[signal].frame;
    for (size_t i = 0; restbus_frames[frame].page_count > 0u && i < restbus_frames[frame].signal_count; i++) {
        if (restbus_signals[signal_of(frame, i)].multiplexer == signal) {
            return true;
        }
    }
    return false;
}

/* A page that was chosen and is owed is lost if the next is chosen before it has gone. */
static void note_choice(restbus_t *sim, restbus_signal_t multiplexer, bool has_changed)
{
    const restbus_frame_t frame = restbus_signals[multiplexer].frame;
    const bool is_owed = sim->frames[frame].is_triggered || sim->frames[frame].rounds > 0u;
    if (has_changed && is_owed && (sim->signal_flags[multiplexer] & UNSENT) != 0u) {
        note_missed(sim, frame, 1u);
    }
    sim->signal_flags[multiplexer] |= UNSENT;
}

static void forget_choices(restbus_t *sim, restbus_frame_t frame)
{
    for (size_t i = 0; restbus_frames[frame].page_count > 0u && i < restbus_frames[frame].signal_count; i++) {
        sim->signal_flags[signal_of(frame, i)] &= (uint8_t)~UNSENT;
    }
}

static void note_set(restbus_t *sim, restbus_signal_t signal, bool has_changed)
{
    const restbus_signal_info_t *info = &restbus_signals[signal];
    if (is_multiplexer(signal)) {
        note_choice(sim, signal, has_changed);
    }
    sim->signal_flags[signal] |= HELD;
    note_event(sim, signal, info->on_write);
    if (has_changed) {
        note_event(sim, signal, info->on_change);
        note_event(sim, signal, restbus_is_active(&sim->values, signal) ? (uint16_t)0u : info->on_inactive);
    }
}

static void repeat_changes(restbus_t *sim, restbus_frame_t frame)
{
    for (size_t i = 0; i < restbus_frames[frame].signal_count; i++) {
        uint8_t *flags = &sim->signal_flags[signal_of(frame, i)];
        if ((*flags & REPEATED) != 0u) {
            *flags = (uint8_t)(sim->frames[frame].rounds > 0u ? *flags | CHANGED : *flags & ~REPEATED);
        }
    }
}

/* Changes on other pages stay, and cause further messages. */
static void forget_sent_changes(restbus_t *sim, restbus_frame_t frame)
{
    bool has_changes = false;
    for (size_t i = 0; i < restbus_frames[frame].signal_count; i++) {
        const restbus_signal_t signal = signal_of(frame, i);
        if ((sim->signal_flags[signal] & CHANGED) != 0u) {
            if (restbus_is_present(&sim->values, signal)) {
                sim->signal_flags[signal] &= (uint8_t)~CHANGED;
            } else {
                has_changes = true;
            }
        }
    }
    if (!has_changes) {
        end_round(sim, frame);
        repeat_changes(sim, frame);
    }
}

/* A sender knows the signals of all pages; a receiver only those of the latest. */
static bool is_active(const restbus_t *sim, restbus_frame_t frame)
{
    const restbus_frame_info_t *info = &restbus_frames[frame];
    for (size_t i = 0; info->timing.active_cycle > 0u && i < info->signal_count; i++) {
        const restbus_signal_t signal = signal_of(frame, i);
        if (restbus_is_active(&sim->values, signal) && (info->is_played || restbus_is_present(&sim->values, signal))) {
            return true;
        }
    }
    return false;
}
