/* ---- From the interrupts to the task ---- */

/* On one core, volatile keeps the order. Between cores it takes the compiler's barriers. */
static com_word_t load_word(const volatile com_word_t *word)
{
#if defined(__ATOMIC_ACQUIRE)
    return __atomic_load_n(word, __ATOMIC_ACQUIRE);
#else
    return *word;
#endif
}

static void store_word(volatile com_word_t *word, com_word_t value)
{
#if defined(__ATOMIC_RELEASE)
    __atomic_store_n(word, value, __ATOMIC_RELEASE);
#else
    *word = value;
#endif
}

static com_word_t slot_after(com_word_t slot)
{
    return (slot == COM_QUEUE_LENGTH) ? (com_word_t)0u : (com_word_t)(slot + 1u);
}

static bool is_bus(com_bus_t bus)
{
    return (unsigned)bus < (unsigned)COM_BUS_COUNT;
}

static bool is_wanted(const com_message_t *message)
{
#if (COM_SENDER_COUNT > 0) || (COM_RECEIVER_COUNT > 0)
    if (is_packet(message)) {
        return true;
    }
#endif
    return received_frame(message->bus, message->id, message->is_extended) != COM_NO_FRAME;
}

bool com_enqueue(com_t *com, const com_message_t *message)
{
    if (!is_bus(message->bus) || !is_wanted(message)) {
        return false;
    }
    volatile com_queue_t *queue = &com->queues[message->bus];
    const com_word_t head = load_word(&queue->head);
    if (slot_after(head) == load_word(&queue->tail)) {
        /* The count stops rather than wraps to where the task has read it. */
        const com_word_t overflows = (com_word_t)(load_word(&queue->overflows) + 1u);
        if (overflows != load_word(&queue->counted_overflows)) {
            store_word(&queue->overflows, overflows);
        }
        return false;
    }
    queue->slots[head] = *message;
    store_word(&queue->head, slot_after(head));
    return true;
}

void com_report_bus_off(com_t *com, com_bus_t bus)
{
    if (is_bus(bus)) {
        volatile com_word_t *bus_offs = &com->queues[bus].bus_offs;
        store_word(bus_offs, (com_word_t)(load_word(bus_offs) + 1u));
    }
}

static void receive(com_t *com, const com_message_t *message)
{
#if (COM_SENDER_COUNT > 0) || (COM_RECEIVER_COUNT > 0)
    if (is_packet(message)) {
#if COM_SENDER_COUNT > 0
        take_answer(com, message);
#endif
#if COM_RECEIVER_COUNT > 0
        take_packet(com, message);
#endif
    }
#endif
    const com_frame_t frame = received_frame(message->bus, message->id, message->is_extended);
    const uint16_t size = (uint16_t)earlier(message->size, COM_LARGEST_SIZE);
    if (frame == COM_NO_FRAME) {
        return;
    }
#if COM_RECEIVER_COUNT > 0
    if (com_frames[frame].uses_transport) {
        take_group(com, frame, message->data, size, (uint8_t)message->id);
        return;
    }
#endif
    take(com, frame, message->data, size, size, (uint8_t)message->id);
}

/* Takes only what is there now, so that a busy bus cannot keep the task here. */
static void drain_queue(com_t *com, com_bus_t bus)
{
    volatile com_queue_t *queue = &com->queues[bus];
    const com_word_t overflows = load_word(&queue->overflows);
    com->statistics[bus].overflows += (com_word_t)(overflows - load_word(&queue->counted_overflows));
    store_word(&queue->counted_overflows, overflows);

    const com_word_t head = load_word(&queue->head);
    com_word_t tail = load_word(&queue->tail);
    while (tail != head) {
        const com_message_t message = queue->slots[tail];
        tail = slot_after(tail);
        store_word(&queue->tail, tail);
        receive(com, &message);
    }
}
