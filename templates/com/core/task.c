/* ---- The task ---- */

static void go_off(com_t *com, com_bus_t bus)
{
    com->buses[bus].is_off = true;
    com->buses[bus].restart_time = com->now + ((uint64_t)COM_RECOVERY_MS * US_PER_MS);
    if (com->waiting_frame[bus] != COM_NO_FRAME) {
        /* It is sent afterwards, with the values of then. */
        trigger(com, com->waiting_frame[bus]);
        com->waiting_frame[bus] = COM_NO_FRAME;
    }
#if COM_SENDER_COUNT > 0
    drop_transfers(com, com->senders, COM_SENDER_COUNT, bus);
#endif
#if COM_RECEIVER_COUNT > 0
    drop_transfers(com, com->receivers, COM_RECEIVER_COUNT, bus);
#endif
}

/* Returns when the bus next needs attention. */
static uint64_t follow_bus(com_t *com, com_bus_t bus)
{
    com_bus_state_t *state = &com->buses[bus];
    const com_word_t bus_offs = load_word(&com->queues[bus].bus_offs);
    if (bus_offs != state->counted_bus_offs) {
        com->statistics[bus].bus_offs += (com_word_t)(bus_offs - state->counted_bus_offs);
        state->counted_bus_offs = bus_offs;
        go_off(com, bus);
    }
    if (state->is_off && (state->restart_time <= com->now)) {
        state->is_off = false;
        if (com->hooks.restart != NULL) {
            state->is_off = !com->hooks.restart(com->hooks.context, bus);
        }
        state->restart_time = com->now + ((uint64_t)COM_RECOVERY_MS * US_PER_MS);
        com->wake = com->now;
    }
    return state->is_off ? state->restart_time : NEVER;
}

bool com_is_bus_off(const com_t *com, com_bus_t bus)
{
    return is_bus(bus) && com->buses[bus].is_off;
}

void com_init(com_t *com, const com_hooks_t *hooks, uint32_t clock_ms)
{
    start_frames(com, hooks, clock_ms);
    for (int frame = 0; frame < COM_FRAME_COUNT; frame++) {
        com->details[frame].size = com_frames[frame].is_played ? com_frames[frame].size : (uint16_t)0u;
        com->details[frame].source = COM_ANY_ADDRESS;
    }
}

uint32_t com_tick(com_t *com, uint32_t clock_ms)
{
    uint64_t next = NEVER;
    com->now = time_of_clock(com, clock_ms);
    for (int bus = 0; bus < COM_BUS_COUNT; bus++) {
        drain_queue(com, (com_bus_t)bus);
        next = earlier(next, follow_bus(com, (com_bus_t)bus));
    }
    run_frames(com);
#if COM_SENDER_COUNT > 0
    next = earlier(next, run_senders(com));
#endif
#if COM_RECEIVER_COUNT > 0
    next = earlier(next, run_receivers(com));
#endif
    return milliseconds_until(com, earlier(later(next, com->now), time_of_next_run(com)));
}
