/* The cycle is judged by the mean of so many gaps, since an adapter may hand over one message late. */
#define GAPS_IN_MEAN 4u

static void mark_received(restbus_t *sim, restbus_frame_t frame, bool is_received)
{
    for (size_t i = 0; i < restbus_frames[frame].signal_count; i++) {
        const restbus_signal_t signal = signal_of(frame, i);
        if (!is_received) {
            sim->signal_flags[signal] = 0u;
        } else if (sim->signal_flags[signal] == 0u && restbus_is_present(&sim->values, signal)) {
            sim->signal_flags[signal] = RECEIVED;
        }
    }
}

static void note_timeout(restbus_t *sim, restbus_frame_t frame)
{
    sim->tests[frame].timed_messages = 0;
    mark_received(sim, frame, false);
    raise_event(sim, frame, RESTBUS_EVENT_TIMEOUT);
}

static void judge_cycle(restbus_t *sim, restbus_frame_t frame)
{
    const restbus_frame_info_t *info = &restbus_frames[frame];
    restbus_test_state_t *state = &sim->tests[frame];
    const uint64_t span = GAPS_IN_MEAN * info->timing.cycle;
    const uint64_t slack = span * RESTBUS_CYCLE_TOLERANCE / 100u;
    if (slack == 0u || info->timing.active_cycle > 0u) {
        return;
    }
    if (state->timed_messages == GAPS_IN_MEAN) {
        const uint64_t passed = sim->now - state->timed_since;
        state->timed_messages = 0;
        if (passed > span + slack || (passed + slack < span && !info->has_events)) {
            raise_event(sim, frame, RESTBUS_EVENT_WRONG_CYCLE);
        }
    }
    if (state->timed_messages++ == 0u) {
        state->timed_since = sim->now;
    }
}

/* False if the message brings no values. */
static bool judge_content(restbus_t *sim, restbus_frame_t frame, const restbus_message_t *message)
{
    const uint8_t size = restbus_frames[frame].size;
    restbus_count_t *count = &sim->frames[frame].count;
    if (message->size != size && message->size != restbus_wire_size(size)) {
        raise_event(sim, frame, RESTBUS_EVENT_WRONG_SIZE);
    }
    const restbus_verdict_t verdict =
        message->size < size ? RESTBUS_IS_SOUND : restbus_check(frame, message->data, count);
    if (verdict == RESTBUS_IS_CORRUPT) {
        raise_event(sim, frame, RESTBUS_EVENT_BAD_CHECKSUM);
    } else if (verdict != RESTBUS_IS_SOUND) {
        raise_event(sim, frame,
                    verdict == RESTBUS_IS_REPEATED ? RESTBUS_EVENT_REPEATED_COUNT : RESTBUS_EVENT_LOST_COUNT);
    }
    if (message->size < size || verdict == RESTBUS_IS_CORRUPT) {
        /* Its count cannot be trusted, and one fault should not be reported as two. */
        memset(count, 0, sizeof *count);
        return false;
    }
    if (restbus_unpack(frame, &sim->values, message->data) < 0) {
        raise_event(sim, frame, RESTBUS_EVENT_OUT_OF_RANGE);
        return false;
    }
    return true;
}

void restbus_receive_us(restbus_t *sim, const restbus_message_t *message, uint64_t time)
{
    restbus_advance(sim, time);
    const restbus_frame_t frame = watched_frame(message->bus, message->id, message->is_extended);
    if (frame == RESTBUS_NO_FRAME) {
        return;
    }
    count_frame(sim, frame);
    sim->frames[frame].last = sim->now;
    judge_cycle(sim, frame);
    const bool has_values = judge_content(sim, frame, message);
    await_next(sim, frame, has_values);
    if (has_values) {
        mark_received(sim, frame, true);
        if (sim->hooks.after_receive != NULL) {
            sim->hooks.after_receive(sim->hooks.context, sim, frame);
        }
    }
}
