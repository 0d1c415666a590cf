/* What a transfer does next. */
typedef enum {
    COM_STEP_NONE,
    COM_STEP_AWAIT_ANSWER,
    COM_STEP_SEND_DATA,
    COM_STEP_CLEAR,
    COM_STEP_AWAIT_DATA,
    COM_STEP_ACKNOWLEDGE,
    COM_STEP_ABORT
} com_step_t;

/* One multi-packet group on its way. Packets count from 1. */
typedef struct {
    com_time_t due;
    uint32_t pgn;
    com_frame_t frame;
    com_bus_t bus;
    com_step_t step;
    uint16_t size;
    uint16_t next_packet;
    uint8_t last_cleared;
    uint8_t most_cleared; /* As many packets as the sender takes in one "clear to send". */
    uint8_t retries;
    uint8_t reason;
    uint8_t peer;
    bool is_broadcast;
    bool has_sent_all;
} com_transfer_t;
