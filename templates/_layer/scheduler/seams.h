/* ---- What the scheduler asks of the layer around it ---- */

static bool is_active(const com_t *layer, com_frame_t frame);
/* Nothing is sent of a stopped frame, and its cycles pass unnoticed. */
static bool is_stopped(const com_t *layer, com_frame_t frame);
/* A cycle in place of the frame's own, or 0. */
static uint64_t forced_cycle(const com_t *layer, com_frame_t frame);
/* False if the frame must wait. Whoever makes room for it then sets `wake`. */
static bool send_frame(com_t *layer, com_frame_t frame);
static void note_sent(com_t *layer, com_frame_t frame);
static void note_missed(com_t *layer, com_frame_t frame, uint32_t cycles);
static void note_timeout(com_t *layer, com_frame_t frame);
