/* ---- The status of received frames ---- */

static bool is_frame(com_frame_t frame)
{
    return ((int)frame >= 0) && ((int)frame < COM_FRAME_COUNT);
}

static void count_loss(com_t *com, com_frame_t frame)
{
    com->statistics[com_frames[frame].bus].missed++;
}

static bool is_active(const com_t *layer, com_frame_t frame)
{
    return com_is_active(frame, &layer->values);
}

static bool is_watched(const com_t *com, com_frame_t frame)
{
    const com_bus_state_t *bus = &com->buses[com_frames[frame].bus];
    return !bus->is_unwatched && (bus->unjudged == 0u);
}

/* Without a watch, nobody is blamed. */
static com_status_t as_judged(const com_t *com, com_frame_t frame, com_status_t status)
{
    return ((status == COM_VALID) || is_watched(com, frame)) ? status : COM_NEVER_RECEIVED;
}

static void tell_status(com_t *com, com_frame_t frame)
{
    state_t *state = &com->frames[frame];
    if ((state->told_status != state->status) && is_watched(com, frame)) {
        state->told_status = state->status;
        if (com->hooks.on_status != NULL) {
            com->hooks.on_status(com->hooks.context, com, frame, (com_status_t)state->status);
        }
    }
}

static void fall_back(com_t *com, com_frame_t frame)
{
    /* Where no time-out would end them, the other pages must not become valid with the next message. */
    if (com_fall_back(frame, &com->values) || (com->frames[frame].deadline == NEVER)) {
        end_values(com, frame);
    }
}

static void set_status(com_t *com, com_frame_t frame, com_status_t status)
{
    com->frames[frame].status = (uint8_t)as_judged(com, frame, status);
    if (status != COM_VALID) {
        fall_back(com, frame);
    }
    tell_status(com, frame);
}

static void note_timeout(com_t *layer, com_frame_t frame)
{
    layer->frames[frame].judged = 0u;
    forget_count(layer, frame);
    set_status(layer, frame, COM_TIMED_OUT);
}

static void note_expiry(com_t *layer, com_frame_t frame)
{
    state_t *state = &layer->frames[frame];
    if (state->status == (uint8_t)COM_VALID) {
        /* It must prove itself again, as after a time-out. */
        state->judged = 0u;
        set_status(layer, frame, (com_status_t)state->lapse);
    }
}

com_status_t com_status(const com_t *com, com_frame_t frame)
{
    if (!is_frame(frame)) {
        return COM_NEVER_RECEIVED;
    }
    /* A hook may ask while a fresh message still waits in a queue, so there is no verdict yet. */
    const state_t *state = &com->frames[frame];
    const bool has_ended = (state->status == (uint8_t)COM_VALID) && (wait_for(com, state->deadline) == 0u);
    return has_ended ? COM_NEVER_RECEIVED : as_judged(com, frame, (com_status_t)state->status);
}

com_status_t com_page_status(const com_t *com, com_page_t page)
{
    if (((int)page < 0) || ((int)page >= (COM_PAGE_ROOM - 1))) {
        return COM_NEVER_RECEIVED;
    }
    const com_frame_t frame = com_pages[page].frame;
    const com_status_t status = com_status(com, frame);
    if ((status != COM_VALID) || (com->pages[page].is_alive && (wait_for(com, com->pages[page].due) > 0u))) {
        return status;
    }
    return as_judged(com, frame, com->pages[page].has_come ? COM_TIMED_OUT : COM_NEVER_RECEIVED);
}

uint16_t com_size(const com_t *com, com_frame_t frame)
{
    return is_frame(frame) ? com->frames[frame].size : (uint16_t)0u;
}

uint8_t com_source(const com_t *com, com_frame_t frame)
{
    return is_frame(frame) ? com->frames[frame].source : (uint8_t)COM_ANY_ADDRESS;
}

/* No time-out would ever end a value whose successor was lost on our side. */
static void note_loss(com_t *com, com_frame_t frame)
{
    if ((com_status(com, frame) == COM_VALID) && (com->frames[frame].deadline == NEVER)) {
        set_status(com, frame, COM_BAD_COUNT);
    }
}
