/* ---- Messages of watched frames ---- */

/* The codec finds a J1939 frame whoever sends it, and whoever it is for. */
static bool has_its_addresses(const info_t *info, uint32_t id)
{
    const uint8_t source = (uint8_t)id;
    const uint8_t destination = (uint8_t)(id >> 8);
    const bool is_as_written = (source == ANY_ADDRESS) && (source == (uint8_t)info->id);
    const bool is_from_sender = (info->source == ANY_ADDRESS) || (source == info->source) || is_as_written;
    const uint8_t written_destination = (uint8_t)(info->id >> 8);
    const bool is_wanted = (info->destination == ANY_ADDRESS) || (destination == info->destination);
    const bool is_for_nobody = (destination == ANY_ADDRESS) && (destination != written_destination);
    const bool is_for_us = !is_for_nobody && (is_wanted || (destination >= ANY_ADDRESS));
    return !info->is_j1939 || (is_from_sender && is_for_us);
}

static frame_t watched_frame(bus_t bus, uint32_t id, bool is_extended)
{
    const frame_t frame = find_watched(bus, id, is_extended);
    return ((frame != NO_FRAME) && has_its_addresses(&frame_table[frame], id)) ? frame : NO_FRAME;
}

/* How long a message has waited if its sender has kept its cycle, as far as the bounds allow. */
static span_t likely_wait(const layer_t *layer, frame_t frame, span_t least, span_t most)
{
    const state_t *state = &layer->frames[frame];
    const info_t *info = &frame_table[frame];
    const span_t cycle = state->is_active ? info->timing.active_cycle : info->timing.cycle;
    const span_t gap = (cycle > 0u) ? cycle : info->limits.timeout;
    const span_t wait = state->has_message ? age_of(layer, after(state->last, gap)) : most;
    return later(least, earlier(wait, most));
}

static verdict_t inspect(layer_t *layer, frame_t frame, const uint8_t *data, uint16_t size, bool has_its_format)
{
    verdict_t verdict = IS_SHORT;
    if (size >= frame_table[frame].size) {
        verdict = has_its_format ? check_payload(frame, data, &layer->frames[frame].count) : IS_MISFORMATTED;
    }
    if ((verdict == IS_SHORT) || (verdict == IS_MISFORMATTED) || (verdict == IS_CORRUPT)) {
        /* Its count cannot be trusted, and one fault should not be reported as two. */
        forget_count(layer, frame);
    }
    return verdict;
}

static void renew_values(layer_t *layer, frame_t frame, moment_t arrival)
{
    state_t *state = &layer->frames[frame];
    state->is_alive = true;
    state->is_active = is_active(layer, frame);
    state->deadline = time_out(arrival, timeout_of(frame, state->is_active));
    for (uint16_t index = 0u; index < frame_table[frame].page_count; index++) {
        const page_t page = page_of(frame, index);
        if (shows_page(page, &layer->values)) {
            layer->pages[page].is_alive = true;
            layer->pages[page].due = time_out(arrival, page_table[page].timeout);
        }
    }
}

/* After each message. Any is a sign of life, but only one whose values were unpacked renews them. */
static void note_arrival(layer_t *layer, frame_t frame, span_t wait, bool has_values)
{
    state_t *state = &layer->frames[frame];
    state->last = ago(layer, wait);
    state->has_message = true;
    if (has_values) {
        renew_values(layer, frame, state->last);
    }
    state->due = time_out(state->last, timeout_of(frame, has_values && state->is_active));
    state->is_restarting = state->is_restarting && (wait_for(layer, state->due) == 0u);
    await_ageing(layer, frame);
}
