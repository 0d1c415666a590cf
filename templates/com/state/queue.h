/* What the processor reads and writes in one piece. */
#if defined(UINT_MAX) && (UINT_MAX == 0xFFFFu)
typedef uint8_t com_word_t;
#define COM_QUEUE_ROOM \
    (((COM_QUEUE_LENGTH + COM_RESERVED_SLOTS) < 254u) ? (COM_QUEUE_LENGTH + COM_RESERVED_SLOTS) : 254u)
#else
typedef uint32_t com_word_t;
#define COM_QUEUE_ROOM (COM_QUEUE_LENGTH + COM_RESERVED_SLOTS)
#endif

typedef struct {
    uint32_t id;
    uint32_t stamp_ms;
    bool has_stamp : 1;
    bool follows_loss : 1; /* The message of its frame or protocol before it found no room. */
    bool is_extended : 1;
    bool is_fd : 1;
    uint8_t size;
    uint8_t data[COM_LARGEST_SIZE];
} com_slot_t;

/* An interrupt counts, and the task takes the count over. */
typedef struct {
    com_word_t counted;
    com_word_t taken;
} com_tally_t;

/* What interrupts and the task share. Here and below, each member has one writer. */
typedef struct {
    com_slot_t slots[COM_QUEUE_ROOM + 1u];
    com_word_t head;
    com_word_t tail;
    com_tally_t overflows;
    com_tally_t strays;
    com_tally_t bus_offs;
} com_queue_t;

/* One frame's messages in the queue. */
typedef struct {
    uint8_t put;
    uint8_t taken;
    uint8_t has_lost_latest;
} com_share_t;
