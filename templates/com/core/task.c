/* ---- The task ---- */

#define STEADY_STEPS 3u

void com_init(com_t *com, const com_hooks_t *hooks, uint32_t clock_ms)
{
    start_frames(com, hooks, clock_ms);
    com_init_kept(com);
    for (int frame = 0; frame < COM_FRAME_COUNT; frame++) {
        com->frames[frame].size = com_frames[frame].is_played ? com_frames[frame].size : (uint16_t)0u;
        com->frames[frame].source = COM_ANY_ADDRESS;
    }
}

/* Four like steps in a row are the task's pace, as is its first. A hiccup does not change it. */
static void follow_pace(com_t *com, span_t step)
{
    const span_t change = later(step, com->pace) - earlier(step, com->pace);
    const bool is_in_pace = change <= ((com->pace / 4u) + TICKS_PER_MS);
    if (com->pace == 0u) {
        com->pace = step;
        com->steps_in_pace = STEADY_STEPS;
    } else if (is_in_pace) {
        com->steps_in_pace = (uint8_t)earlier(com->steps_in_pace + 1u, STEADY_STEPS + 1u);
    } else if (com->steps_in_pace > 1u) {
        com->steps_in_pace--;
    } else {
        com->pace = step;
        com->steps_in_pace = 0u;
    }
    com->is_steady = (is_in_pace || (com->pace == step)) && (com->steps_in_pace >= STEADY_STEPS);
}

uint32_t com_tick(com_t *com, uint32_t clock_ms)
{
    const span_t step = read_clock(com, clock_ms);
    span_t wait = NEVER;
    if (step > 0u) {
        com->now = after(com->now, step);
        follow_pace(com, step);
    }
    for (int bus = 0; bus < COM_BUS_COUNT; bus++) {
        drain_queue(com, (com_bus_t)bus, step);
    }
    for (int bus = 0; bus < COM_BUS_COUNT; bus++) {
        tell_owed_statuses(com, (com_bus_t)bus);
        wait = earlier(wait, follow_bus(com, (com_bus_t)bus));
    }
    (void)protocol_tick(com, true);
    run_frames(com);
    for (int bus = 0; bus < COM_BUS_COUNT; bus++) {
        com->buses[bus].was_stopped = false;
    }
    wait = earlier(wait, protocol_tick(com, false));
    /* A message without a stamp counts from the last tick, which must not lie so far back that it times out. */
    wait = earlier(wait, ticks_of(com->has_stamps ? LONGEST_WAIT_MS : COM_LONGEST_SLEEP_MS));
    return milliseconds_of(earlier(wait, wait_for(com, com->wake)));
}
