/* ---- The simulation ---- */

/* Flags of a signal. */
#define CHANGED 1u
#define REPEATED 2u
#define HELD 4u
#define UNSENT 8u /* Of a multiplexer that was set. */

#define FAULT_BIT(fault) (1u << (fault))

static void raise_event(restbus_t *sim, restbus_frame_t frame, restbus_event_t event)
{
    restbus_frame_state_t *state = &sim->frames[frame];
    if (state->is_unwatched) {
        state->unjudged_events++;
        return;
    }
    state->events_since_watch++;
    sim->statistics[frame].events[event]++;
    if (sim->hooks.on_event != NULL) {
        sim->hooks.on_event(sim->hooks.context, sim, frame, event);
    }
}

static void count_frame(restbus_t *sim, restbus_frame_t frame, uint64_t time)
{
    restbus_statistics_t *statistics = &sim->statistics[frame];
    const uint64_t passed = time - sim->frames[frame].last;
    const uint32_t gap = (uint32_t)earlier((passed + US_PER_MS / 2u) / US_PER_MS, UINT32_MAX);
    if (statistics->frames == 1u || (statistics->frames > 1u && gap < statistics->shortest_gap_ms)) {
        statistics->shortest_gap_ms = gap;
    }
    if (statistics->frames > 0u && gap > statistics->longest_gap_ms) {
        statistics->longest_gap_ms = gap;
    }
    statistics->frames++;
}

static void note_missed(restbus_t *sim, restbus_frame_t frame, uint32_t cycles)
{
    sim->statistics[frame].missed += cycles;
}

static restbus_signal_t signal_of(restbus_frame_t frame, size_t index)
{
    return (restbus_signal_t)((size_t)restbus_frames[frame].first_signal + index);
}

static bool has_fault(const restbus_t *sim, restbus_frame_t frame, restbus_fault_t fault)
{
    return (sim->frames[frame].faults & FAULT_BIT(fault)) != 0u;
}

bool restbus_is_held(const restbus_t *sim, restbus_signal_t signal)
{
    return signal != RESTBUS_NO_SIGNAL && (sim->signal_flags[signal] & HELD) != 0u;
}
