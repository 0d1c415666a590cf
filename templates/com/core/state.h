/* What the processor reads and writes in one piece. */
#if defined(UINT_MAX) && (UINT_MAX == 0xFFFFu)
typedef uint8_t com_word_t;
#else
typedef uint32_t com_word_t;
#endif

/* What interrupts and the task share. Each member has one writer. */
typedef struct {
    com_message_t slots[COM_QUEUE_LENGTH + 1u];
    com_word_t head;
    com_word_t tail;
    com_word_t overflows;
    com_word_t counted_overflows;
    com_word_t bus_offs;
} com_queue_t;

typedef struct {
    uint64_t restart_time;
    com_word_t counted_bus_offs;
    bool is_off;
} com_bus_state_t;

typedef struct {
    uint32_t history; /* A 1 for each bad message, the latest lowest. */
    com_status_t status;
    uint16_t size;
    uint8_t judged; /* How many messages the history has. */
    uint8_t source;
} com_frame_details_t;

struct com {
    /** For each bus. */
    com_statistics_t statistics[COM_BUS_COUNT];

    /* Private. */
    com_values_t values;
    com_hooks_t hooks;
    uint32_t clock_ms;
    uint64_t now;
    uint64_t wake;
    com_frame_state_t frames[COM_FRAME_COUNT];
    com_frame_details_t details[COM_FRAME_COUNT];
    com_bus_state_t buses[COM_BUS_COUNT];
    volatile com_queue_t queues[COM_BUS_COUNT];
    /* For each bus, the message that the driver has yet to take. */
    com_frame_t waiting_frame[COM_BUS_COUNT];
    com_message_t waiting[COM_BUS_COUNT];
#if COM_SENDER_COUNT > 0
    com_transfer_t senders[COM_SENDER_COUNT];
    uint8_t sent_bytes[COM_SENDER_COUNT][COM_LONGEST_SENT];
#endif
#if COM_RECEIVER_COUNT > 0
    com_transfer_t receivers[COM_RECEIVER_COUNT];
    uint8_t received_bytes[COM_RECEIVER_COUNT][COM_LONGEST_RECEIVED];
    uint8_t padded[COM_LONGEST_RECEIVED];
#endif
};
