/* ---- The seam behind which a protocol sits, with the layer's may_send ---- */

/* For interrupts: whether it takes a message that is of no received frame. */
static bool protocol_wants(com_bus_t bus, const com_slot_t *message);
/* Likewise: the received frame whose transfer the message begins, if any. */
static com_frame_t protocol_announces(com_bus_t bus, const com_slot_t *message);
/* Each message from the queue; `frame` may be none. Gives true if the protocol has dealt with it. */
static bool protocol_receive(com_t *com, com_bus_t bus, com_frame_t frame, const com_slot_t *message, span_t wait);
/* Packs the frame from these values, and sends it or begins to. */
static outcome_t protocol_send(com_t *com, com_frame_t frame, const com_values_t *values);
/* Before the frames, only what has long waited for a mailbox may go. Gives the wait until its next step. */
static span_t protocol_tick(com_t *com, bool is_before_frames);
