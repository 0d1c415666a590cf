enum {
    RESTBUS_OK = 0,
    RESTBUS_ERR_VALUE = -2,   /**< NaN, a failed range check, or a size or cycle that cannot be. */
    RESTBUS_ERR_UNKNOWN = -3, /**< No such frame or signal. */
    RESTBUS_ERR_UNFIT = -7    /**< The call does not apply to this frame or signal. */
};

/** What can be wrong with a watched frame. */
typedef enum {
    RESTBUS_EVENT_TIMEOUT,
    RESTBUS_EVENT_WRONG_SIZE,
    RESTBUS_EVENT_BAD_CHECKSUM,
    RESTBUS_EVENT_REPEATED_COUNT,
    RESTBUS_EVENT_LOST_COUNT,
    RESTBUS_EVENT_OUT_OF_RANGE, /**< Only with the option rangeChecks. A played frame is then not sent. */
    RESTBUS_EVENT_WRONG_CYCLE,  /**< Only with the option cycleTolerance. */
    RESTBUS_EVENT_WRONG_FORMAT, /**< CAN FD in place of classic, or the reverse. */
    RESTBUS_EVENT_KINDS
} restbus_event_t;

/** What can be done to a played frame. Faults add up until RESTBUS_FAULT_NONE ends them all. */
typedef enum {
    RESTBUS_FAULT_NONE,
    RESTBUS_FAULT_STOP,
    RESTBUS_FAULT_FREEZE_COUNTER,
    RESTBUS_FAULT_CORRUPT_CHECKSUM,
    RESTBUS_FAULT_SIZE, /**< The argument is in bytes. */
    RESTBUS_FAULT_CYCLE /**< The argument is in milliseconds. */
} restbus_fault_t;

typedef struct {
    uint32_t frames; /**< Sent or received. */
    uint32_t missed; /**< Cycles or pages left out: the driver was full, the tick late, or the next page chosen. */
    uint32_t shortest_gap_ms;
    uint32_t longest_gap_ms;
    uint32_t events[RESTBUS_EVENT_KINDS];
} restbus_statistics_t;

typedef struct restbus restbus_t;

/** Only `send` is required. The others may call any function here but restbus_tick. */
typedef struct {
    /** Returns false if the driver has no room; the frame is then packed anew and offered again. */
    bool (*send)(void *context, const restbus_message_t *message);
    /** Runs once for each message, before it is packed and stamped; and again if it has waited for a cycle. */
    void (*before_send)(void *context, restbus_t *sim, restbus_frame_t frame);
    /** Runs when a watched frame has brought new values. */
    void (*after_receive)(void *context, restbus_t *sim, restbus_frame_t frame);
    void (*on_event)(void *context, restbus_t *sim, restbus_frame_t frame, restbus_event_t event);
    void *context;
} restbus_hooks_t;
