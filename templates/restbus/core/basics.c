#define LONGEST_WAIT_MS 60000u

/* Flags of a signal. */
#define CHANGED 1u
#define REPEATED 2u
#define HELD 4u
#define RECEIVED 8u

#define FAULT_BIT(fault) (1u << (fault))

static void raise_event(restbus_t *sim, restbus_frame_t frame, restbus_event_t event)
{
    sim->statistics[frame].events[event]++;
    if (sim->hooks.on_event != NULL) {
        sim->hooks.on_event(sim->hooks.context, sim, frame, event);
    }
}

static void count_frame(restbus_t *sim, restbus_frame_t frame)
{
    restbus_statistics_t *statistics = &sim->statistics[frame];
    const uint64_t passed = sim->now - sim->frames[frame].last;
    const uint32_t gap = (uint32_t)earlier((passed + US_PER_MS / 2u) / US_PER_MS, UINT32_MAX);
    if (statistics->frames == 1u || (statistics->frames > 1u && gap < statistics->shortest_gap_ms)) {
        statistics->shortest_gap_ms = gap;
    }
    if (statistics->frames > 0u && gap > statistics->longest_gap_ms) {
        statistics->longest_gap_ms = gap;
    }
    statistics->frames++;
    sim->frames[frame].last = sim->now;
}

uint8_t restbus_wire_size(uint8_t size)
{
    return (uint8_t)(size <= 8u ? size : size <= 24u ? (size + 3u) & ~3u : (size + 15u) & ~15u);
}

static restbus_signal_t signal_of(restbus_frame_t frame, size_t index)
{
    return (restbus_signal_t)((size_t)restbus_frames[frame].first_signal + index);
}

static bool has_fault(const restbus_frame_state_t *state, restbus_fault_t fault)
{
    return (state->faults & FAULT_BIT(fault)) != 0u;
}

bool restbus_is_held(const restbus_t *sim, restbus_signal_t signal)
{
    return signal != RESTBUS_NO_SIGNAL && (sim->signal_flags[signal] & HELD) != 0u;
}
