/* ---- The queues, and what interrupts call ---- */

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

static com_word_t take_count(volatile com_tally_t *tally)
{
    const com_word_t counted = LOAD(tally->counted);
    const com_word_t count = (com_word_t)(counted - LOAD(tally->taken));
    STORE(tally->taken, counted);
    return count;
}

/* A file may list a protocol's packets as frames. They are the protocol's all the same. */
static com_frame_t owner_of(com_bus_t bus, com_frame_t frame, const com_slot_t *message)
{
    return protocol_wants(bus, message) ? COM_NO_FRAME : frame;
}

static volatile com_share_t *share_of(com_t *com, com_bus_t bus, com_frame_t owner)
{
    return &com->shares[(owner == COM_NO_FRAME) ? (COM_FRAME_COUNT + (int)bus) : (int)owner];
}

static com_word_t used_slots(const volatile com_queue_t *queue)
{
    const unsigned head = LOAD(queue->head);
    const unsigned tail = LOAD(queue->tail);
    return (com_word_t)((head >= tail) ? (head - tail) : ((COM_QUEUE_ROOM + 1u) - (tail - head)));
}

/* Beyond the slots that all share, each frame has its own, so that no burst of another keeps it out. */
static bool has_room(const volatile com_queue_t *queue, const volatile com_share_t *share, com_frame_t frame)
{
    const com_word_t used = used_slots(queue);
    const uint8_t put = LOAD(share->put);
    const uint8_t own = (uint8_t)(put - LOAD(share->taken));
    const uint8_t reserved = (frame == COM_NO_FRAME) ? (uint8_t)COM_PROTOCOL_SLOTS : com_frames[frame].reserved_slots;
    return (used < COM_QUEUE_LENGTH) || ((own < reserved) && (used < COM_QUEUE_ROOM));
}

static bool enqueue(com_t *com, const com_message_t *message, uint32_t stamp_ms, bool has_stamp)
{
    if (!is_bus(message->bus)) {
        return false;
    }
    com_slot_t slot;
    slot.id = message->id;
    slot.stamp_ms = stamp_ms;
    slot.has_stamp = has_stamp;
    slot.is_extended = message->is_extended;
    slot.is_fd = message->is_fd;
    slot.size = message->size;
    (void)memcpy(slot.data, message->data, sizeof slot.data);
    volatile com_queue_t *queue = &com->queues[message->bus];
    const com_frame_t frame = watched_frame(message->bus, message->id, message->is_extended);
    if ((frame == COM_NO_FRAME) && !protocol_wants(message->bus, &slot)) {
        count_one(&queue->strays);
        return false;
    }
    const com_frame_t owner = owner_of(message->bus, frame, &slot);
    volatile com_share_t *share = share_of(com, message->bus, owner);
    const bool is_lost = !has_room(queue, share, owner);
    const com_frame_t announced = protocol_announces(message->bus, &slot);
    if (announced != COM_NO_FRAME) {
        STORE(com->shares[announced].has_lost_latest, is_lost ? 1u : 0u);
    }
    if (is_lost) {
        STORE(share->has_lost_latest, 1u);
        count_one(&queue->overflows);
        return false;
    }
    const com_word_t head = LOAD(queue->head);
    slot.follows_loss = LOAD(share->has_lost_latest) != 0u;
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
