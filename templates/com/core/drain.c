/* ---- From the queue to the frames ---- */

/* Without a stamp, a message may have come just after the last tick. `step` is the time since then. */
static span_t wait_of(const com_t *com, com_frame_t frame, const com_slot_t *message, span_t step)
{
    if (message->has_stamp) {
        const uint32_t ms = com->clock_ms - message->stamp_ms;
        /* It may have come after the clock was read. */
        return (ms >= (UINT32_MAX - LONGEST_WAIT_MS)) ? 0u : (earlier(ms, LONGEST_SPAN / TICKS_PER_MS) * TICKS_PER_MS);
    }
    const span_t most = earlier(step - earlier(step, TICKS_PER_MS), LONGEST_SPAN);
    /* By the worst case, a task that is always slower than a time-out would never have a valid value. */
    const bool is_outpaced = (frame != COM_NO_FRAME) && (most >= timeout_of(frame, com->frames[frame].is_active));
    return (com->is_steady && is_outpaced) ? likely_wait(com, frame, 0u, most) : most;
}

/* Programs that have no use for is_fd leave it false. */
static bool has_its_format(const com_t *com, com_frame_t frame, const com_slot_t *message)
{
    const bool is_fd = message->is_fd || (message->size > 8u);
    return com_frames[frame].is_fd ? (is_fd || !com->buses[com_frames[frame].bus].tells_formats) : !is_fd;
}

static void receive(com_t *com, com_bus_t bus, com_frame_t frame, const com_slot_t *message, span_t step)
{
    const span_t wait = wait_of(com, frame, message, step);
    com->has_stamps = message->has_stamp;
    com->buses[bus].tells_formats = com->buses[bus].tells_formats || message->is_fd;
    if (!protocol_receive(com, bus, frame, message, wait) && (frame != COM_NO_FRAME)) {
        const uint16_t size = (uint16_t)earlier(message->size, COM_LARGEST_SIZE);
        const arrival_t arrival = {
            message->data, wait, size, size, (uint8_t)message->id, has_its_format(com, frame, message)
        };
        take(com, frame, &arrival);
    }
}

/* Takes only what is there now, so that a busy bus cannot keep the task here. */
static void drain_queue(com_t *com, com_bus_t bus, span_t step)
{
    volatile com_queue_t *queue = &com->queues[bus];
    const com_word_t overflows = take_count(&queue->overflows);
    com->statistics[bus].overflows += overflows;
    com->statistics[bus].strays += take_count(&queue->strays);

    const com_word_t head = LOAD(queue->head);
    com_word_t tail = LOAD(queue->tail);
    while (tail != head) {
        const com_slot_t message = queue->slots[tail];
        const com_frame_t frame = watched_frame(bus, message.id, message.is_extended);
        const com_frame_t owner = owner_of(bus, frame, &message);
        volatile com_share_t *share = share_of(com, bus, owner);
        const uint8_t taken = (uint8_t)(LOAD(share->taken) + 1u);
        const bool is_unjudged = com->buses[bus].unjudged > 0u;
        tail = slot_after(tail);
        STORE(queue->tail, tail);
        STORE(share->taken, taken);
        if (message.follows_loss) {
            note_loss(com, owner);
        }
        receive(com, bus, frame, &message, step);
        if (is_unjudged) {
            pass_unjudged(com, bus);
        }
    }
    for (int frame = 0; (overflows > 0u) && (frame < COM_FRAME_COUNT); frame++) {
        if ((LOAD(com->shares[frame].has_lost_latest) != 0u) && is_received_on(frame, bus)) {
            note_loss(com, (com_frame_t)frame);
        }
    }
}
