/* ---- Sending ---- */

static outcome_t offer_left_page(com_t *com, com_frame_t frame);

static bool is_silent(const com_t *com, com_bus_t bus)
{
    return com->buses[bus].is_off || com->buses[bus].is_stopped;
}

static bool is_stopped(const com_t *layer, com_frame_t frame)
{
    return is_silent(layer, com_frames[frame].bus);
}

static span_t forced_cycle(const com_t *layer, com_frame_t frame)
{
    (void)layer;
    (void)frame;
    return 0u;
}

static void note_missed(com_t *layer, com_frame_t frame, uint32_t cycles)
{
    const com_bus_t bus = com_frames[frame].bus;
    layer->statistics[bus].missed += layer->buses[bus].was_stopped ? 0u : cycles;
}

static bool is_long(com_frame_t frame)
{
    return com_frames[frame].uses_transport && (com_frames[frame].size > 8u);
}

/* Fills `data` with the next message of the frame, unless a range check refuses it. */
static bool build_payload(com_t *com, com_frame_t frame, const com_values_t *values, uint8_t *data)
{
    if (com_pack(frame, data, values) < 0) {
        count_loss(com, frame);
        return false;
    }
    com_stamp(frame, data, &com->frames[frame].count);
    return true;
}

static outcome_t post_counted(com_t *com, const com_message_t *message)
{
    const outcome_t outcome = post(com, message);
    if (outcome == IS_SENT) {
        com->statistics[message->bus].sent++;
    }
    return outcome;
}

static outcome_t send_whole(com_t *com, com_frame_t frame, const com_values_t *values)
{
    com_message_t message;
    address_message(&message, frame, com_wire_size((uint8_t)com_frames[frame].size));
    return build_payload(com, frame, values, message.data) ? post_counted(com, &message) : IS_WITHHELD;
}

/* The message serves what is owed so far, but not what `send` may cause. */
static outcome_t offer_values(com_t *com, com_frame_t frame)
{
    state_t *state = &com->frames[frame];
    const bool was_triggered = state->is_triggered;
    const bool was_unsent = state->is_unsent;
    const bool had_turned = state->has_turned;
    state->is_triggered = false;
    state->is_written = false;
    state->is_unsent = false;
    state->has_turned = false;
    const outcome_t outcome = is_stopped(com, frame) ? IS_REFUSED : protocol_send(com, frame, &com->values);
    if (outcome == IS_REFUSED) {
        state->is_triggered = state->is_triggered || was_triggered;
        state->is_unsent = state->is_unsent || was_unsent;
        state->has_turned = state->has_turned || had_turned;
    } else if (is_in_round(com, frame) && !state->is_written) {
        end_round(com, frame);
    } else {
        /* No event has had its turn. */
    }
    return outcome;
}

static void prepare(com_t *com, com_frame_t frame)
{
    state_t *state = &com->frames[frame];
    const bool is_new = state->prepared == NEVER;
    if (needs_preparing(com, frame) && (com->hooks.before_send != NULL)) {
        /* A trigger asks for whichever page the hook shows. */
        const bool is_triggered = state->is_triggered;
        state->is_triggered = false;
        com->is_preparing = is_new;
        com->hooks.before_send(com->hooks.context, com, frame);
        com->is_preparing = false;
        state->is_triggered = state->is_triggered || is_triggered;
    }
}

static outcome_t offer_frame(com_t *layer, com_frame_t frame)
{
    const com_count_t count = layer->frames[frame].count;
    const bool has_left_page = wait_for_pages(layer, frame) == 0u;
    if (!has_left_page) {
        prepare(layer, frame);
    }
    const outcome_t outcome = has_left_page ? offer_left_page(layer, frame) : offer_values(layer, frame);
    if (outcome == IS_REFUSED) {
        layer->frames[frame].count = count;
    }
    return outcome;
}

void com_note_write(com_t *com, com_frame_t frame, uint16_t messages)
{
    state_t *state = &com->frames[frame];
    /* A receiver would wait for the active page that the write has turned away from. */
    const bool hides_activity = state->has_turned && state->is_active && !is_active(com, frame);
    const uint16_t rounds = (uint16_t)later(messages, hides_activity ? 1u : 0u);
    state->is_unsent = true;
    state->is_written = state->is_written || (rounds > 0u);
    start_rounds(com, frame, rounds);
}

bool com_differ(const void *a, const void *b, size_t size)
{
    for (size_t i = 0u; i < size; i++) {
        if (((const uint8_t *)a)[i] != ((const uint8_t *)b)[i]) {
            return true;
        }
    }
    return false;
}

void com_trigger(com_t *com, com_frame_t frame)
{
    if (is_frame(frame) && com_frames[frame].is_played) {
        trigger(com, frame);
    }
}

bool com_set_size(com_t *com, com_frame_t frame, uint16_t size)
{
    if (!is_frame(frame)) {
        return false;
    }
    const com_frame_info_t *info = &com_frames[frame];
    if (!info->is_played || !is_long(frame) || info->is_protected || (size > info->size)) {
        return false;
    }
    com->frames[frame].size = size;
    return true;
}
