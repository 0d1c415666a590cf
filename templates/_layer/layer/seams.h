/* ---- What the layer asks of the code around it ---- */

/* What has become of an offer. A message that a range check withholds is done with, like one that is sent. */
typedef enum { IS_SENT, IS_WITHHELD, IS_REFUSED } outcome_t;

static bool is_active(const layer_t *layer, frame_t frame);
/* Nothing is sent of a stopped frame, and its cycles pass unnoticed. */
static bool is_stopped(const layer_t *layer, frame_t frame);
/* A cycle in place of the frame's own, or 0. */
static span_t forced_cycle(const layer_t *layer, frame_t frame);
/* Until a page is due that the frame's own rounds do not cover; or NEVER. */
static span_t wait_for_pages(const layer_t *layer, frame_t frame);
/* False while a protocol is busy with another frame. It wakes the layer when that ends. */
static bool may_send(const layer_t *layer, frame_t frame);
/* Packs the values of now. A refusal must leave the counts and the events as they were. */
static outcome_t offer_frame(layer_t *layer, frame_t frame);
static void note_missed(layer_t *layer, frame_t frame, uint32_t cycles);
/* No message has come for a time-out. */
static void note_timeout(layer_t *layer, frame_t frame);
/* No good one has. */
static void note_expiry(layer_t *layer, frame_t frame);
