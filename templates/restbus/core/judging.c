typedef enum { STOPS, STARTS, UNWATCHES, WATCHES } turn_t;

static void turn_frame(restbus_t *sim, restbus_frame_t frame, turn_t turn)
{
    restbus_frame_state_t *state = &sim->frames[frame];
    if (turn == STOPS || turn == STARTS) {
        state->is_stopped = turn == STOPS;
        wake_after(sim, 0u);
        return;
    }
    state->is_unwatched = turn == UNWATCHES;
    if (turn == WATCHES) {
        state->events_since_watch = 0;
        state->has_new_values = false;
        state->timed_messages = 0;
        judge_anew(sim, frame);
    }
}

static int turn_frames(restbus_t *sim, restbus_frame_t only, turn_t turn)
{
    const bool is_for_played = turn == STOPS || turn == STARTS;
    if (only != RESTBUS_NO_FRAME && !is_frame(only)) {
        return RESTBUS_ERR_UNKNOWN;
    }
    if (only != RESTBUS_NO_FRAME && restbus_frames[only].is_played != is_for_played) {
        return RESTBUS_ERR_UNFIT;
    }
    for (int frame = 0; frame < RESTBUS_FRAME_COUNT; frame++) {
        if (only == RESTBUS_NO_FRAME ? restbus_frames[frame].is_played == is_for_played : (int)only == frame) {
            turn_frame(sim, (restbus_frame_t)frame, turn);
        }
    }
    return RESTBUS_OK;
}

int restbus_stop(restbus_t *sim, restbus_frame_t frame)
{
    return turn_frames(sim, frame, STOPS);
}

int restbus_start(restbus_t *sim, restbus_frame_t frame)
{
    return turn_frames(sim, frame, STARTS);
}

int restbus_unwatch(restbus_t *sim, restbus_frame_t frame)
{
    return turn_frames(sim, frame, UNWATCHES);
}

int restbus_watch(restbus_t *sim, restbus_frame_t frame)
{
    return turn_frames(sim, frame, WATCHES);
}

bool restbus_is_judged(const restbus_t *sim, restbus_frame_t frame)
{
    return !restbus_frames[frame].is_played && !sim->frames[frame].is_unwatched;
}

bool restbus_is_alive(const restbus_t *sim, restbus_frame_t frame)
{
    const restbus_frame_state_t *state = &sim->frames[frame];
    return state->is_alive && (state->deadline != NEVER || state->has_new_values);
}

bool restbus_has_value(const restbus_t *sim, restbus_signal_t signal)
{
    if (!is_signal(signal)) {
        return false;
    }
    const restbus_signal_info_t *info = &restbus_signals[signal];
    return restbus_frames[info->frame].is_played ||
           (info->page == RESTBUS_NO_PAGE ? sim->frames[info->frame].is_alive : sim->pages[info->page].is_alive);
}

uint32_t restbus_serial_of(const restbus_t *sim, restbus_signal_t signal)
{
    const restbus_signal_info_t *info = &restbus_signals[signal];
    return info->page == RESTBUS_NO_PAGE ? sim->frames[info->frame].good_messages
                                         : sim->pages[info->page].good_messages;
}
