/* ---- Pages that were written, and turned away from before they had gone ---- */

static uint16_t messages_owed(const state_t *state)
{
    return (uint16_t)later(state->rounds, state->is_triggered ? 1u : 0u);
}

void com_leave_page(com_t *com, com_page_t page, com_selector_t selector)
{
    const com_frame_t frame = com_pages[page].frame;
    const state_t *state = &com->frames[frame];
    com_page_state_t *left = &com->pages[page];
    if (messages_owed(state) == 0u) {
        return;
    }
    /* One that waits already keeps its place. */
    if (left->messages == 0u) {
        left->turn = com->turns;
    }
    const span_t wait = state->is_triggered ? 0u : wait_for_round(com, frame);
    left->due = after(com->now, earlier(wait, wait_for(com, left->due)));
    left->messages = (uint16_t)later(left->messages, messages_owed(state));
    left->selector = selector;
}

void com_show_page(com_t *com, com_page_t page, com_selector_t selector)
{
    com_page_state_t *left = &com->pages[page];
    /* Its signals now get values that were not written for that selector. */
    if ((left->messages > 0u) && (left->selector != selector)) {
        count_loss(com, com_pages[page].frame);
        left->messages = 0u;
        left->due = NEVER;
    }
}

void com_note_turn(com_t *com, com_frame_t frame, bool is_kept)
{
    state_t *state = &com->frames[frame];
    const bool is_owed = messages_owed(state) > 0u;
    state->has_turned = true;
    if (is_owed && is_kept) {
        state->rounds = 0u;
        state->is_triggered = false;
        com->turns++;
    } else if (is_owed || (state->is_unsent && !com->is_preparing)) {
        count_loss(com, frame);
    } else {
        /* It has gone, or the hook shows the pages in turn. */
    }
}

static span_t wait_for_pages(const com_t *layer, com_frame_t frame)
{
    span_t wait = NEVER;
    for (uint16_t index = 0u; index < com_frames[frame].page_count; index++) {
        wait = earlier(wait, wait_for(layer, layer->pages[page_of(frame, index)].due));
    }
    return wait;
}

/* Of the pages that are due, the one that was left first. */
static uint16_t oldest_turn(const com_t *com, com_frame_t frame)
{
    uint16_t oldest = 0u;
    for (uint16_t index = 0u; index < com_frames[frame].page_count; index++) {
        const com_page_state_t *page = &com->pages[page_of(frame, index)];
        if (wait_for(com, page->due) == 0u) {
            oldest = (uint16_t)later(oldest, (uint16_t)(com->turns - page->turn));
        }
    }
    return (uint16_t)(com->turns - oldest);
}

static bool is_of_turn(const com_t *com, const com_page_state_t *page, uint16_t turn)
{
    return (page->turn == turn) && (wait_for(com, page->due) == 0u);
}

/* One write may have left several, as of nested multiplexers. They go in one message. */
static outcome_t offer_left_page(com_t *com, com_frame_t frame)
{
    const uint16_t turn = oldest_turn(com, frame);
    bool is_shown_again = true;
    for (uint16_t index = 0u; index < com_frames[frame].page_count; index++) {
        const com_page_t page = page_of(frame, index);
        if (is_of_turn(com, &com->pages[page], turn)) {
            com_turn_to(page, &com->kept, com->pages[page].selector);
            is_shown_again = is_shown_again && com_shows(page, &com->values);
        }
    }
    const outcome_t outcome = is_shown_again ? offer_values(com, frame) : protocol_send(com, frame, &com->kept);
    if (outcome == IS_REFUSED) {
        return outcome;
    }
    com->frames[frame].has_turned = !is_shown_again;
    for (uint16_t index = 0u; index < com_frames[frame].page_count; index++) {
        com_page_state_t *page = &com->pages[page_of(frame, index)];
        if (is_of_turn(com, page, turn)) {
            page->messages--;
            page->turn = com->turns;
            page->due = (page->messages > 0u) ? after(com->now, com_frames[frame].timing.repeat_cycle) : NEVER;
        }
    }
    com->turns++;
    return outcome;
}
