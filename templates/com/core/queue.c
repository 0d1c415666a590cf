/* ---- What interrupts call ---- */

/* On one core, volatile keeps the order. Between cores it takes the compiler's barriers. */
#if defined(__ATOMIC_ACQUIRE)
#define LOAD(place) __atomic_load_n(&(place), __ATOMIC_ACQUIRE)
#define STORE(place, value) __atomic_store_n(&(place), (value), __ATOMIC_RELEASE)
#else
#define LOAD(place) (place)
#define STORE(place, value) ((place) = (value))
#endif

static com_word_t slot_after(com_word_t slot)
{
    return (slot == COM_QUEUE_ROOM) ? (com_word_t)0u : (com_word_t)(slot + 1u);
}

static bool is_bus(com_bus_t bus)
{
    return (unsigned)bus < (unsigned)COM_BUS_COUNT;
}

/* The count stops rather than wraps to where the task has taken it. */
static void count_one(volatile com_tally_t *tally)
{
    const com_word_t counted = (com_word_t)(LOAD(tally->counted) + 1u);
    if (counted != LOAD(tally->taken)) {
        STORE(tally->counted, counted);
    }
}

static volatile com_share_t *share_of(com_t *com, com_bus_t bus, com_frame_t frame)
{
    return &com->shares[(frame == COM_NO_FRAME) ? (COM_FRAME_COUNT + (int)bus) : (int)frame];
}

/* Beyond the slots that all share, each frame has its own, so that no burst of another keeps it out. */
static bool has_room(const volatile com_queue_t *queue, const volatile com_share_t *share, com_frame_t frame)
{
    const com_word_t head = LOAD(queue->head);
    const com_word_t tail = LOAD(queue->tail);
    const com_word_t used = (com_word_t)((head >= tail) ? (head - tail) : ((COM_QUEUE_ROOM + 1u) - (tail - head)));
    const uint8_t put = LOAD(share->put);
    const uint8_t own = (uint8_t)(put - LOAD(share->taken));
    const uint8_t reserved = (frame == COM_NO_FRAME) ? (uint8_t)1u : com_frames[frame].reserved_slots;
    return (used < COM_QUEUE_LENGTH) || ((own < reserved) && (used < COM_QUEUE_ROOM));
}

static bool enqueue(com_t *com, const com_message_t *message, uint32_t stamp_ms, bool has_stamp)
{
    if (!is_bus(message->bus)) {
        return false;
    }
    com_slot_t slot = { message->id, stamp_ms, has_stamp, message->is_extended, message->is_fd, message->size, { 0 } };
    volatile com_queue_t *queue = &com->queues[message->bus];
    const com_frame_t frame = watched_frame(message->bus, message->id, message->is_extended);
    if ((frame == COM_NO_FRAME) && !protocol_wants(message->bus, &slot)) {
        count_one(&queue->strays);
        return false;
    }
    volatile com_share_t *share = share_of(com, message->bus, frame);
    if (!has_room(queue, share, frame)) {
        count_one(&queue->overflows);
        STORE(share->has_lost_latest, 1u);
        return false;
    }
    const com_word_t head = LOAD(queue->head);
    (void)memcpy(slot.data, message->data, sizeof slot.data);
    queue->slots[head] = slot;
    STORE(share->has_lost_latest, 0u);
    STORE(share->put, (uint8_t)(LOAD(share->put) + 1u));
    STORE(queue->head, slot_after(head));
    return true;
}

bool com_enqueue(com_t *com, const com_message_t *message)
{
    return enqueue(com, message, 0u, false);
}

bool com_enqueue_at(com_t *com, const com_message_t *message, uint32_t clock_ms)
{
    return enqueue(com, message, clock_ms, true);
}

void com_report_bus_off(com_t *com, com_bus_t bus)
{
    if (is_bus(bus)) {
        count_one(&com->queues[bus].bus_offs);
    }
}
