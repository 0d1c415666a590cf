/* ---- Receiving ---- */

/* A message of a received frame, or a group that a protocol has joined. */
typedef struct {
    const uint8_t *data;
    span_t wait;
    uint16_t room; /* Of `data`. */
    uint16_t size; /* As it came. */
    uint8_t source;
    bool has_its_format;
} arrival_t;

/* What is wrong with one message, or COM_VALID. */
static com_status_t finding_of(verdict_t verdict)
{
    switch (verdict) {
    case IS_SOUND: return COM_VALID;
    case IS_CORRUPT: return COM_BAD_CHECKSUM;
    case IS_REPEATED:
    case IS_AFTER_LOSS: return COM_BAD_COUNT;
    default: return COM_BAD_CONTENT;
    }
}

/* The E2E state machine. Adds a message to the window, and tells whether the frame is valid by that. */
static bool passes_window(state_t *state, const com_window_t *window, bool is_good)
{
    state->history = (state->history << 1) | (is_good ? 0u : 1u);
    if (state->judged < window->length) {
        state->judged++;
    }
    unsigned errors = 0u;
    for (uint8_t age = 0u; age < state->judged; age++) {
        errors += (unsigned)((state->history >> age) & 1u);
    }
    return (errors <= window->max_errors) && ((state->judged - errors) >= window->min_ok);
}

static void note_values(com_t *com, com_frame_t frame, const arrival_t *arrival)
{
    state_t *state = &com->frames[frame];
    state->size = arrival->size;
    state->source = arrival->source;
    state->lapse = (uint8_t)(state->is_restarting ? COM_NEVER_RECEIVED : COM_TIMED_OUT);
    for (uint16_t index = 0u; index < com_frames[frame].page_count; index++) {
        com_page_state_t *page = &com->pages[page_of(frame, index)];
        page->has_come = page->has_come || page->is_alive;
    }
}

/* Gives false if a range check refuses the values. */
static bool take_values(com_t *com, com_frame_t frame, const arrival_t *arrival)
{
    const state_t *state = &com->frames[frame];
    const span_t timeout = com_frames[frame].limits.timeout;
    if ((state->status != (uint8_t)COM_VALID) && (timeout > 0u) && (arrival->wait >= timeout)) {
        com->statistics[com_frames[frame].bus].expired++;
        note_arrival(com, frame, arrival->wait, false);
        return true;
    }
    const bool is_in_range = com_unpack(frame, &com->values, arrival->data) == 0;
    note_arrival(com, frame, arrival->wait, is_in_range);
    if (!is_in_range) {
        return false;
    }
    note_values(com, frame, arrival);
    /* One that has waited too long only bridges the time to the next in the queue. */
    if (wait_for(com, state->deadline) == 0u) {
        com->statistics[com_frames[frame].bus].expired++;
        if (state->status != (uint8_t)COM_VALID) {
            fall_back(com, frame);
        }
        return true;
    }
    set_status(com, frame, COM_VALID);
    if (com->hooks.after_receive != NULL) {
        com->hooks.after_receive(com->hooks.context, com, frame);
    }
    return true;
}

static void take(com_t *com, com_frame_t frame, const arrival_t *arrival)
{
    state_t *state = &com->frames[frame];
    judge_age(com, frame, arrival->wait + 1u);
    const com_status_t finding = finding_of(inspect(com, frame, arrival->data, arrival->room, arrival->has_its_format));
    const bool is_good = finding == COM_VALID;
    const bool is_trusted = passes_window(state, &com_frames[frame].window, is_good);
    if (is_good && is_trusted) {
        if (!take_values(com, frame, arrival)) {
            set_status(com, frame, COM_BAD_CONTENT);
        }
        return;
    }
    note_arrival(com, frame, arrival->wait, false);
    if (is_good) {
        /* One good message is not enough yet. */
    } else if (is_trusted) {
        /* A bad one is borne for as long as the values of the last good one live. */
        state->lapse = (uint8_t)finding;
    } else {
        set_status(com, frame, finding);
    }
}
