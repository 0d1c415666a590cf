/** Whether the values of a received frame can be trusted, or why not. */
typedef enum {
    COM_NEVER_RECEIVED, /**< Also while it has yet to prove itself, and for all that is not valid on an unwatched bus.
                         */
    COM_VALID,
    COM_TIMED_OUT,
    COM_BAD_CHECKSUM,
    COM_BAD_COUNT,  /**< Repeated, or after a gap. */
    COM_BAD_CONTENT /**< Too short, in the wrong format, or refused by the option rangeChecks. */
} com_status_t;

/** For the controller of `bus`: let in a frame of this kind if its id & `mask` is `id`. */
typedef struct {
    com_bus_t bus;
    uint32_t id;
    uint32_t mask;
    bool is_extended;
} com_filter_t;

typedef struct {
    uint32_t sent; /**< Frames; a multi-packet group is one, once it is through. */
    uint32_t
        missed; /**< Cycles or written pages left out: the driver was full, the tick late, or a value out of range. */
    uint32_t overflows; /**< Messages that found the queue full. */
    uint32_t bus_offs;
    uint32_t failed_transfers; /**< Multi-packet groups that were refused or broken off, in either direction. */
    uint32_t strays;           /**< Messages that the node does not receive. */
    uint32_t expired;          /**< Messages that had waited in the queue for their time-out. */
} com_statistics_t;

typedef struct com com_t;

/** Only `send` is required. All run inside com_tick, and may call any other function here. */
typedef struct {
    /** Returns false if the driver has no room; the frame is then packed anew and offered again. */
    bool (*send)(void *context, const com_message_t *message);
    /** The last moment to write a frame, such as its next page. Once for each message, and again if that waits for a
     * cycle. */
    void (*before_send)(void *context, com_t *com, com_frame_t frame);
    /** A frame has brought valid values. */
    void (*after_receive)(void *context, com_t *com, com_frame_t frame);
    /** The status of a received frame has changed. */
    void (*on_status)(void *context, com_t *com, com_frame_t frame, com_status_t status);
    /** Restarts a controller after a bus-off. Returns false to be asked again later. */
    bool (*restart)(void *context, com_bus_t bus);
    void *context;
} com_hooks_t;
