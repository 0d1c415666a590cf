static bool is_stopped(const restbus_t *sim, restbus_frame_t frame)
{
    return sim->frames[frame].is_stopped || has_fault(sim, frame, RESTBUS_FAULT_STOP);
}

static uint64_t forced_cycle(const restbus_t *sim, restbus_frame_t frame)
{
    return has_fault(sim, frame, RESTBUS_FAULT_CYCLE) ? ticks_of(sim->frames[frame].injected_cycle_ms) : 0u;
}

/* A round lasts until each page with a change has gone. */
static uint64_t wait_for_pages(const restbus_t *sim, restbus_frame_t frame)
{
    (void)sim, (void)frame;
    return NEVER;
}

/* A simulation has no protocol. */
static bool may_send(const restbus_t *sim, restbus_frame_t frame)
{
    (void)sim, (void)frame;
    return true;
}

static void prepare(restbus_t *sim, restbus_frame_t frame)
{
    const restbus_frame_state_t *state = &sim->frames[frame];
    if (state->prepared != NEVER) {
        /* It was refused, and keeps its page. */
    } else if (is_in_round(sim, frame) && !state->is_due) {
        turn_to_change(sim, frame);
    } else {
        turn_page(sim, frame);
    }
    if (needs_preparing(sim, frame) && sim->hooks.before_send != NULL) {
        sim->hooks.before_send(sim->hooks.context, sim, frame);
    }
}

static outcome_t offer_frame(restbus_t *sim, restbus_frame_t frame)
{
    restbus_frame_state_t *state = &sim->frames[frame];
    restbus_message_t message;
    prepare(sim, frame);
    const restbus_count_t count = state->count;
    const restbus_count_t count_before = state->count_before;
    address_message(&message, frame, state->size);
    choose_count(sim, frame, message.data);

    outcome_t outcome = IS_WITHHELD;
    if (restbus_pack(frame, message.data, &sim->values) >= 0) {
        protect(sim, frame, message.data);
        outcome = post(sim, &message);
    }
    if (outcome == IS_REFUSED) {
        state->count = count;
        state->count_before = count_before;
        return outcome;
    }
    state->is_triggered = false;
    forget_choices(sim, frame);
    if (is_in_round(sim, frame)) {
        forget_sent_changes(sim, frame);
    }
    if (outcome == IS_SENT) {
        count_frame(sim, frame, sim->now);
    } else {
        raise_event(sim, frame, RESTBUS_EVENT_OUT_OF_RANGE);
    }
    return outcome;
}
