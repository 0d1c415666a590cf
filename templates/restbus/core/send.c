static bool send_frame(restbus_t *sim, restbus_frame_t frame)
{
    restbus_message_t *message = &sim->waiting[restbus_frames[frame].bus];
    restbus_frame_state_t *state = &sim->frames[frame];
    if (is_in_round(sim, frame) && !state->is_due) {
        turn_to_change(sim, frame);
    } else {
        turn_page(sim, frame);
    }
    if (sim->hooks.before_send != NULL) {
        sim->hooks.before_send(sim->hooks.context, sim, frame);
    }
    memset(message->data, RESTBUS_UNUSED_BYTE, sizeof message->data);
    choose_count(sim, frame, message->data);
    state->is_due = false;
    state->is_triggered = false;
    if (is_in_round(sim, frame)) {
        forget_sent_changes(sim, frame);
    }

    if (restbus_pack(frame, message->data, &sim->values) < 0) {
        raise_event(sim, frame, RESTBUS_EVENT_OUT_OF_RANGE);
    } else {
        protect(sim, frame, message->data);
        post(sim, frame, sim->tests[frame].size);
    }
    return true;
}
