/* ---- Bus-off, and the beginning and the end of sending and judging ---- */

/* Gives the wait until the bus next needs attention. */
static span_t follow_bus(com_t *com, com_bus_t bus)
{
    com_bus_state_t *state = &com->buses[bus];
    /* A driver with a flag reports one bus-off again and again. */
    if ((take_count(&com->queues[bus].bus_offs) > 0u) && !state->is_off) {
        com->statistics[bus].bus_offs++;
        state->is_off = true;
        state->restart_time = after(com->now, ticks_of(COM_RECOVERY_MS));
    }
    if (state->is_off && (wait_for(com, state->restart_time) == 0u)) {
        state->is_off = false;
        if (com->hooks.restart != NULL) {
            state->is_off = !com->hooks.restart(com->hooks.context, bus);
        }
        state->restart_time = after(com->now, ticks_of(COM_RECOVERY_MS));
        wake_after(com, 0u);
    }
    return state->is_off ? wait_for(com, state->restart_time) : NEVER;
}

bool com_is_bus_off(const com_t *com, com_bus_t bus)
{
    return is_bus(bus) && com->buses[bus].is_off;
}

void com_stop(com_t *com, com_bus_t bus)
{
    if (is_bus(bus)) {
        com->buses[bus].is_stopped = true;
    }
}

void com_start(com_t *com, com_bus_t bus)
{
    if (is_bus(bus)) {
        com->buses[bus].was_stopped = com->buses[bus].was_stopped || com->buses[bus].is_stopped;
        com->buses[bus].is_stopped = false;
        wake_after(com, 0u);
    }
}

static bool is_received_on(int frame, com_bus_t bus)
{
    return !com_frames[frame].is_played && (com_frames[frame].bus == bus);
}

void com_unwatch(com_t *com, com_bus_t bus)
{
    if (is_bus(bus)) {
        com->buses[bus].is_unwatched = true;
    }
}

static void judge_bus_anew(com_t *com, com_bus_t bus)
{
    com->buses[bus].owes_statuses = true;
    for (int frame = 0; frame < COM_FRAME_COUNT; frame++) {
        state_t *state = &com->frames[frame];
        if (is_received_on(frame, bus)) {
            judge_anew(com, (com_frame_t)frame);
            state->history = 0u;
            state->lapse = (uint8_t)COM_NEVER_RECEIVED;
            if (state->status != (uint8_t)COM_VALID) {
                state->judged = 0u;
                state->status = (uint8_t)COM_NEVER_RECEIVED;
            }
        }
    }
}

void com_watch(com_t *com, com_bus_t bus)
{
    if (is_bus(bus)) {
        com->buses[bus].is_unwatched = false;
        com->buses[bus].unjudged = used_slots(&com->queues[bus]);
        judge_bus_anew(com, bus);
    }
}

/* After a message that was in the queue before the watch began. */
static void pass_unjudged(com_t *com, com_bus_t bus)
{
    com_bus_state_t *state = &com->buses[bus];
    if (state->unjudged > 0u) {
        state->unjudged--;
        if (state->unjudged == 0u) {
            judge_bus_anew(com, bus);
        }
    }
}

/* Hooks run only inside the tick. */
static void tell_owed_statuses(com_t *com, com_bus_t bus)
{
    const bool is_owed = com->buses[bus].owes_statuses;
    com->buses[bus].owes_statuses = false;
    for (int frame = 0; is_owed && (frame < COM_FRAME_COUNT); frame++) {
        if (is_received_on(frame, bus)) {
            tell_status(com, (com_frame_t)frame);
        }
    }
}
