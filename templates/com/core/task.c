/* ---- The task ---- */

void com_init(com_t *com, const com_hooks_t *hooks, uint32_t clock_ms)
{
    start_frames(com, hooks, clock_ms);
    com_init_kept(com);
    for (int frame = 0; frame < COM_FRAME_COUNT; frame++) {
        com->frames[frame].size = com_frames[frame].is_played ? com_frames[frame].size : (uint16_t)0u;
        com->frames[frame].source = COM_ANY_ADDRESS;
    }
}

/* Gives the time since the last tick. */
static span_t follow_clock(com_t *com, uint32_t clock_ms)
{
    const span_t step = read_clock(com, clock_ms);
    if (step > 0u) {
        const span_t change = later(step, com->step) - earlier(step, com->step);
        com->is_steady = (com->step == 0u) || (change <= ((com->step / 4u) + TICKS_PER_MS));
        com->step = step;
        com->now = after(com->now, step);
    }
    return step;
}

uint32_t com_tick(com_t *com, uint32_t clock_ms)
{
    const span_t step = follow_clock(com, clock_ms);
    span_t wait = NEVER;
    for (int bus = 0; bus < COM_BUS_COUNT; bus++) {
        drain_queue(com, (com_bus_t)bus, step);
    }
    for (int bus = 0; bus < COM_BUS_COUNT; bus++) {
        tell_owed_statuses(com, (com_bus_t)bus);
        wait = earlier(wait, follow_bus(com, (com_bus_t)bus));
    }
    (void)protocol_tick(com, true);
    run_frames(com);
    wait = earlier(wait, protocol_tick(com, false));
    /* A message without a stamp counts from the last tick, which must not lie so far back that it times out. */
    wait = earlier(wait, ticks_of(com->has_stamps ? LONGEST_WAIT_MS : COM_LONGEST_SLEEP_MS));
    return milliseconds_of(earlier(wait, wait_for(com, com->wake)));
}
