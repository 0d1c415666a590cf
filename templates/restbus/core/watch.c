/* The cycle is judged by the mean of so many gaps, since an adapter may hand over one message late. */
#define GAPS_IN_MEAN 4u

static void note_timeout(restbus_t *sim, restbus_frame_t frame)
{
    sim->frames[frame].timed_messages = 0;
    raise_event(sim, frame, RESTBUS_EVENT_TIMEOUT);
}

/* The bad messages that it has had meanwhile were events of their own. */
static void note_expiry(restbus_t *sim, restbus_frame_t frame)
{
    (void)sim, (void)frame;
}

static void judge_cycle(restbus_t *sim, restbus_frame_t frame, uint64_t arrival)
{
    const restbus_frame_info_t *info = &restbus_frames[frame];
    restbus_frame_state_t *state = &sim->frames[frame];
    const uint64_t span = GAPS_IN_MEAN * info->timing.cycle;
    const uint64_t slack = span * RESTBUS_CYCLE_TOLERANCE / 100u;
    if (span == 0u || info->timing.active_cycle > 0u) {
        return;
    }
    if (state->timed_messages > 0u && !state->is_unwatched) {
        state->sum_of_gaps += arrival - state->last;
        state->timed_gaps++;
    }
    if (state->timed_messages == GAPS_IN_MEAN) {
        const uint64_t passed = arrival - state->timed_since;
        state->timed_messages = 0;
        if (slack > 0u && (passed > span + slack || (passed + slack < span && !info->has_events))) {
            raise_event(sim, frame, RESTBUS_EVENT_WRONG_CYCLE);
        }
    }
    if (state->timed_messages++ == 0u) {
        state->timed_since = arrival;
    }
}

/* False if the message brings no values. */
static bool judge_content(restbus_t *sim, restbus_frame_t frame, const restbus_message_t *message)
{
    const restbus_frame_info_t *info = &restbus_frames[frame];
    const bool has_its_format = (message->is_fd || message->size > 8u) == info->is_fd;
    if (message->size != info->size && message->size != restbus_wire_size(info->size)) {
        raise_event(sim, frame, RESTBUS_EVENT_WRONG_SIZE);
    }
    if (!has_its_format) {
        raise_event(sim, frame, RESTBUS_EVENT_WRONG_FORMAT);
    }
    switch (inspect(sim, frame, message->data, message->size, has_its_format)) {
    case IS_SOUND: break;
    case IS_AFTER_LOSS: raise_event(sim, frame, RESTBUS_EVENT_LOST_COUNT); break;
    case IS_CORRUPT: raise_event(sim, frame, RESTBUS_EVENT_BAD_CHECKSUM); return false;
    case IS_REPEATED: raise_event(sim, frame, RESTBUS_EVENT_REPEATED_COUNT); return false;
    default: return false;
    }
    if (restbus_unpack(frame, &sim->values, message->data) < 0) {
        raise_event(sim, frame, RESTBUS_EVENT_OUT_OF_RANGE);
        return false;
    }
    return true;
}

static void count_good_message(restbus_t *sim, restbus_frame_t frame)
{
    sim->frames[frame].good_messages++;
    sim->frames[frame].has_new_values = true;
    for (uint16_t index = 0; index < restbus_frames[frame].page_count; index++) {
        const restbus_page_t page = page_of(frame, index);
        sim->pages[page].good_messages += restbus_shows(page, &sim->values) ? 1u : 0u;
    }
}

static void take_message(restbus_t *sim, restbus_frame_t frame, const restbus_message_t *message, uint64_t wait)
{
    const uint64_t arrival = sim->now - wait;
    count_frame(sim, frame, arrival);
    judge_cycle(sim, frame, arrival);
    const bool has_values = judge_content(sim, frame, message);
    note_arrival(sim, frame, wait, has_values);
    if (has_values) {
        count_good_message(sim, frame);
        if (sim->hooks.after_receive != NULL) {
            sim->hooks.after_receive(sim->hooks.context, sim, frame);
        }
    }
}

static uint64_t wait_of(const restbus_t *sim, restbus_frame_t frame, uint64_t earliest, uint64_t latest)
{
    const restbus_frame_state_t *state = &sim->frames[frame];
    const uint64_t likely = likely_wait(sim, frame, sim->now - latest, sim->now - earlier(earliest, latest));
    /* Stamps may step back a little. */
    return state->has_message ? earlier(likely, sim->now - state->last) : likely;
}

restbus_frame_t restbus_age_before(restbus_t *sim, const restbus_message_t *message, uint64_t earliest, uint64_t latest)
{
    sim->now = later(sim->now, latest);
    const restbus_frame_t frame = watched_frame(message->bus, message->id, message->is_extended);
    if (frame != RESTBUS_NO_FRAME) {
        judge_age(sim, frame, wait_of(sim, frame, earliest, latest) + 1u);
    }
    return frame;
}

restbus_frame_t restbus_take(restbus_t *sim, const restbus_message_t *message, uint64_t earliest, uint64_t latest)
{
    const restbus_frame_t frame = restbus_age_before(sim, message, earliest, latest);
    if (frame != RESTBUS_NO_FRAME) {
        take_message(sim, frame, message, wait_of(sim, frame, earliest, latest));
    }
    return frame;
}
