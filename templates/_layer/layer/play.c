/* ---- Handing frames to the driver ---- */

/* After so long, a message that the driver has refused is offered again. */
#define RETRY_MS 1u
#define PATIENCE_OF_EVENT_MS 10u
#define USUAL_TIMEOUT_CYCLES 3u

uint8_t wire_size(uint8_t size)
{
    const uint8_t step = (size <= 8u) ? 1u : (size <= 24u) ? 4u : 16u;
    return (uint8_t)(((size + (step - 1u)) / step) * step);
}

/* A message with all but its payload. */
static void address_message(message_t *message, frame_t frame, uint8_t size)
{
    const info_t *info = &frame_table[frame];
    message->bus = info->bus;
    message->id = info->id;
    message->is_extended = info->is_extended;
    message->is_fd = info->is_fd;
    message->switches_bitrate = info->switches_bitrate;
    message->size = size;
    (void)memset(message->data, (int)info->unused_byte, sizeof message->data);
}

static outcome_t post(const layer_t *layer, const message_t *message)
{
    return layer->hooks.send(layer->hooks.context, message) ? IS_SENT : IS_REFUSED;
}

/* How long a message may wait for the driver. */
static span_t patience_of(const layer_t *layer, frame_t frame)
{
    const span_t cycle = layer->frames[frame].is_due ? cycle_of(layer, frame) : 0u;
    return (cycle > 0u) ? cycle : ticks_of(PATIENCE_OF_EVENT_MS);
}

/* True once for each message, and again when what was prepared has grown old. A hook may turn the page, which would
 * skip this one; so a page waits for as long as receivers usually keep it. */
static bool needs_preparing(layer_t *layer, frame_t frame)
{
    state_t *state = &layer->frames[frame];
    const span_t cycles = later((span_t)frame_table[frame].page_count * USUAL_TIMEOUT_CYCLES, 1u);
    const span_t cycle = later(patience_of(layer, frame), ticks_of(PATIENCE_OF_EVENT_MS));
    if ((state->prepared != NEVER) && ((age_of(layer, state->prepared) / cycles) <= cycle)) {
        return false;
    }
    state->prepared = layer->now;
    return true;
}

static void await_next_message(layer_t *layer, frame_t frame)
{
    wake_after(layer, earlier(wait_for(layer, layer->frames[frame].due), wait_for_change(layer, frame)));
}

static void send_frame(layer_t *layer, frame_t frame)
{
    state_t *state = &layer->frames[frame];
    const outcome_t outcome = offer_frame(layer, frame);
    if (outcome == IS_REFUSED) {
        layer->buses[frame_table[frame].bus].is_full = true;
        wake_after(layer, ticks_of(RETRY_MS));
        return;
    }
    if (outcome == IS_SENT) {
        state->last = layer->now;
        state->has_message = true;
    }
    state->is_due = false;
    state->deadline = NEVER;
    state->prepared = NEVER;
    await_next_message(layer, frame);
}

/* A frame that is ready has a deadline. It goes at once, unless others of its bus wait. */
static void play(layer_t *layer, frame_t frame)
{
    state_t *state = &layer->frames[frame];
    bool *has_backlog = &layer->buses[frame_table[frame].bus].has_backlog;
    keep_recent(layer, &state->round_due);
    keep_recent(layer, &state->prepared);
    follow_cycle(layer, frame);
    wake_after(layer, wait_for(layer, state->due));
    const span_t change = wait_for_change(layer, frame);
    if (is_stopped(layer, frame)) {
        state->deadline = NEVER;
    } else if (!state->is_due && (change > 0u)) {
        state->deadline = NEVER;
        wake_after(layer, change);
    } else {
        const span_t patience = patience_of(layer, frame);
        if (patience < wait_for(layer, state->deadline)) {
            state->deadline = after(layer->now, patience);
        }
        if (!*has_backlog && may_send(layer, frame)) {
            send_frame(layer, frame);
        }
        *has_backlog = *has_backlog || (state->deadline != NEVER);
    }
}

/* Of the frames that wait, the one with the earliest deadline that may go. */
static frame_t most_urgent(layer_t *layer, bus_t bus)
{
    frame_t chosen = NO_FRAME;
    span_t least = NEVER;
    layer->buses[bus].has_backlog = false;
    for (int index = 0; index < FRAME_COUNT; index++) {
        const frame_t frame = (frame_t)index;
        moment_t *deadline = &layer->frames[frame].deadline;
        if (frame_table[frame].is_played && (frame_table[frame].bus == bus) && (*deadline != NEVER)) {
            keep_recent(layer, deadline);
            const span_t slack = (LONGEST_SPAN + wait_for(layer, *deadline)) - age_of(layer, *deadline);
            layer->buses[bus].has_backlog = true;
            if ((slack < least) && !is_stopped(layer, frame) && may_send(layer, frame)) {
                least = slack;
                chosen = frame;
            }
        }
    }
    return chosen;
}

static void send_backlog(layer_t *layer, bus_t bus)
{
    while (layer->buses[bus].has_backlog && !layer->buses[bus].is_full) {
        const frame_t frame = most_urgent(layer, bus);
        if (frame == NO_FRAME) {
            break;
        }
        send_frame(layer, frame);
    }
    layer->buses[bus].is_full = false;
}
