static uint64_t time_out(uint64_t since, uint64_t timeout)
{
    return (timeout == 0u) ? NEVER : (since + timeout);
}

/* Returns when the frame next needs attention. */
static uint64_t watch(com_t *layer, com_frame_t frame)
{
    com_frame_state_t *state = &layer->frames[frame];
    if (state->due <= layer->now) {
        state->due = NEVER;
        note_timeout(layer, frame);
    }
    return state->due;
}

/* The codec finds a J1939 frame whoever sends it. */
static bool is_from_its_sender(const com_frame_info_t *info, uint32_t id)
{
    const uint8_t source = (uint8_t)id;
    const bool is_as_written = (source == COM_ANY_ADDRESS) && (source == (uint8_t)info->id);
    return !info->is_j1939 || (info->source == COM_ANY_ADDRESS) || (source == info->source) || is_as_written;
}

static com_frame_t watched_frame(com_bus_t bus, uint32_t id, bool is_extended)
{
    const com_frame_t frame = com_find_watched(bus, id, is_extended);
    return ((frame != COM_NO_FRAME) && is_from_its_sender(&com_frames[frame], id)) ? frame : COM_NO_FRAME;
}

/* After each message of a watched frame. */
static void await_next(com_t *layer, com_frame_t frame, bool has_values)
{
    const com_limits_t *limits = &com_frames[frame].limits;
    const bool must_repeat = has_values && is_active(layer, frame);
    layer->frames[frame].due = time_out(layer->now, must_repeat ? limits->active_timeout : limits->timeout);
    layer->wake = earlier(layer->wake, layer->frames[frame].due);
}
