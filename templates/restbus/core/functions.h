void restbus_init(restbus_t *sim, const restbus_hooks_t *hooks, uint32_t clock_ms);

/**
 * Time has passed. Returns the milliseconds until the next call is needed; calling earlier does no harm.
 * The clock may wrap. Call again after any other function, which may have made something due.
 */
uint32_t restbus_tick(restbus_t *sim, uint32_t clock_ms);

/** A frame arrived at this time. Give all that wait before the next tick. Those that are not watched are ignored. */
void restbus_receive(restbus_t *sim, const restbus_message_t *message, uint32_t clock_ms);

/** Microseconds from restbus_init to the latest tick or receipt; in a hook, the time of its message. */
uint64_t restbus_time_us(const restbus_t *sim);

/** The latest physical value: as set, as sent or as received. */
int restbus_get(const restbus_t *sim, restbus_signal_t signal, double *value);

/** Sets a played signal. A multiplexer, counter or checksum then keeps this value until it is released. */
int restbus_set(restbus_t *sim, restbus_signal_t signal, double value);

/** The same with the signal's raw value, in the type that it has in `values`. */
int restbus_set_raw(restbus_t *sim, restbus_signal_t signal, const void *raw);

int restbus_release(restbus_t *sim, restbus_signal_t signal);

/** Sends a played frame once, as a change would, whatever its send type. */
int restbus_trigger(restbus_t *sim, restbus_frame_t frame);

int restbus_inject(restbus_t *sim, restbus_frame_t frame, restbus_fault_t fault, uint32_t argument);

/** False for a watched signal that no good message has carried within its time-out. */
bool restbus_has_value(const restbus_t *sim, restbus_signal_t signal);

/* These four take a frame, or RESTBUS_NO_FRAME for all that they apply to. */

/** Sends nothing of a played frame until it is started again. */
int restbus_stop(restbus_t *sim, restbus_frame_t frame);
int restbus_start(restbus_t *sim, restbus_frame_t frame);

/** No events of a watched frame from now on. Its values still arrive and age. */
int restbus_unwatch(restbus_t *sim, restbus_frame_t frame);

/** Judges it anew: its time-out runs from the next tick, and its next count is not judged. */
int restbus_watch(restbus_t *sim, restbus_frame_t frame);
