#if COM_FILTER_COUNT > 0
/** Together they let in every frame that the node receives. */
extern const com_filter_t com_filters[COM_FILTER_COUNT];
#endif

/* ---- For interrupts. Each bus may have one that queues, and one that reports. ---- */

/** A message has arrived. Returns true if it now waits for com_tick, and false if it is foreign or the queue is full.
 */
bool com_enqueue(com_t *com, const com_message_t *message);

/** The same with the time of its arrival, by com_tick's clock. Without that, it counts from the tick before. */
bool com_enqueue_at(com_t *com, const com_message_t *message, uint32_t clock_ms);

/** The controller has gone bus-off, or still is. */
void com_report_bus_off(com_t *com, com_bus_t bus);

/* ---- For one task ---- */

/** Call it before the interrupts are enabled. */
void com_init(com_t *com, const com_hooks_t *hooks, uint32_t clock_ms);

/**
 * Takes what has arrived, and sends what is due. The clock may wrap. Returns the milliseconds until the next call is
 * needed, unless an interrupt or a write comes first; calling earlier does no harm.
 */
uint32_t com_tick(com_t *com, uint32_t clock_ms);

/** Sends a frame once, as a change would, whatever its send type. */
void com_trigger(com_t *com, com_frame_t frame);

/** Of a received frame. */
com_status_t com_status(const com_t *com, com_frame_t frame);

/** Of one page of a received frame, such as COM_PAGE_BUS_FRAME_SIGNAL. An old page is COM_TIMED_OUT. */
com_status_t com_page_status(const com_t *com, com_page_t page);

/** Nothing is sent on the bus until it is started again. */
void com_stop(com_t *com, com_bus_t bus);
void com_start(com_t *com, com_bus_t bus);

/** No frame of the bus is blamed, and on_status is not called. Values still arrive and age. */
void com_unwatch(com_t *com, com_bus_t bus);

/** Judges anew: earlier faults are forgotten, time-outs run from the next tick, and the next count is not judged. */
void com_watch(com_t *com, com_bus_t bus);

/** From the tick after com_report_bus_off until the restart. Nothing is sent meanwhile. */
bool com_is_bus_off(const com_t *com, com_bus_t bus);

/** The bytes that are sent, or that the latest valid message had. */
uint16_t com_size(const com_t *com, com_frame_t frame);

/** Sends only the first bytes of a multi-packet group from now on. False if the frame is none, or is protected. */
bool com_set_size(com_t *com, com_frame_t frame, uint16_t size);

/** The J1939 address from which the latest valid message came. */
uint8_t com_source(const com_t *com, com_frame_t frame);
