/* ---- Receiving ---- */

static bool is_frame(com_frame_t frame)
{
    return ((int)frame >= 0) && ((int)frame < COM_FRAME_COUNT);
}

static bool is_active(const com_t *layer, com_frame_t frame)
{
    return com_is_active(frame, &layer->values);
}

static void set_status(com_t *com, com_frame_t frame, com_status_t status)
{
    if (status == com->details[frame].status) {
        return;
    }
    com->details[frame].status = status;
    if (status != COM_VALID) {
        com_fall_back(frame, &com->values);
    }
    if (com->hooks.on_status != NULL) {
        com->hooks.on_status(com->hooks.context, com, frame, status);
    }
}

static void forget_count(com_t *com, com_frame_t frame)
{
    (void)memset(&com->frames[frame].count, 0, sizeof com->frames[frame].count);
}

static void note_timeout(com_t *layer, com_frame_t frame)
{
    layer->details[frame].judged = 0u;
    forget_count(layer, frame);
    set_status(layer, frame, COM_TIMED_OUT);
}

/* What is wrong with one message, or COM_VALID. */
static com_status_t judge(com_t *com, com_frame_t frame, const uint8_t *data, uint16_t size)
{
    if (size < com_frames[frame].size) {
        forget_count(com, frame);
        return COM_BAD_CONTENT;
    }
    const com_verdict_t verdict = com_check(frame, data, &com->frames[frame].count);
    if (verdict == COM_IS_CORRUPT) {
        /* Its count cannot be trusted, and one fault should not count as two. */
        forget_count(com, frame);
        return COM_BAD_CHECKSUM;
    }
    return (verdict == COM_IS_SOUND) ? COM_VALID : COM_BAD_COUNT;
}

/* The E2E state machine. Adds a message to the window, and tells whether the frame is valid by that. */
static bool passes_window(com_frame_details_t *details, bool is_good)
{
    details->history = (details->history << 1) | (is_good ? 0u : 1u);
    if (details->judged < COM_E2E_WINDOW) {
        details->judged++;
    }
    unsigned errors = 0u;
    for (uint8_t age = 0u; age < details->judged; age++) {
        errors += (unsigned)((details->history >> age) & 1u);
    }
    return (errors < (COM_E2E_MAX_ERRORS + 1u)) && ((details->judged - errors) >= COM_E2E_MIN_OK);
}

/* `data` has `room` bytes, of which `size` have come from `source`. */
static void take(com_t *com, com_frame_t frame, const uint8_t *data, uint16_t room, uint16_t size, uint8_t source)
{
    com_frame_details_t *details = &com->details[frame];
    const com_status_t finding = judge(com, frame, data, room);
    const bool is_good = finding == COM_VALID;
    const bool is_trusted = com_frames[frame].is_protected ? passes_window(details, is_good) : is_good;
    bool has_values = false;
    if (is_good && is_trusted) {
        has_values = com_unpack(frame, &com->values, data) == 0;
    }
    await_next(com, frame, has_values);
    if (has_values) {
        details->size = size;
        details->source = source;
        set_status(com, frame, COM_VALID);
        if (com->hooks.after_receive != NULL) {
            com->hooks.after_receive(com->hooks.context, com, frame);
        }
    } else if (is_good == is_trusted) {
        set_status(com, frame, is_good ? COM_BAD_CONTENT : finding);
    } else {
        /* One bad message is borne, or one good one is not enough yet. */
    }
}

/* The codec finds a J1939 frame whoever it is for. */
static com_frame_t received_frame(com_bus_t bus, uint32_t id, bool is_extended)
{
    const com_frame_t frame = watched_frame(bus, id, is_extended);
    if (frame == COM_NO_FRAME) {
        return frame;
    }
    const uint8_t wanted = com_frames[frame].destination;
    const uint8_t destination = (uint8_t)(id >> 8);
    const bool is_mine = (wanted == COM_ANY_ADDRESS) || (destination >= COM_ANY_ADDRESS) || (destination == wanted);
    return is_mine ? frame : COM_NO_FRAME;
}

com_status_t com_status(const com_t *com, com_frame_t frame)
{
    return is_frame(frame) ? com->details[frame].status : COM_NEVER_RECEIVED;
}

uint16_t com_size(const com_t *com, com_frame_t frame)
{
    return is_frame(frame) ? com->details[frame].size : (uint16_t)0u;
}

uint8_t com_source(const com_t *com, com_frame_t frame)
{
    return is_frame(frame) ? com->details[frame].source : (uint8_t)COM_ANY_ADDRESS;
}
