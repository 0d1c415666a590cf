/* Times are microseconds, in 64 bits so that they never wrap. */
#define NEVER UINT64_MAX
#define US_PER_MS 1000u
/* For a message that the driver has refused. */
#define RETRY_US 1000u

#define COM_ANY_ADDRESS 0xFEu

static inline uint64_t earlier(uint64_t a, uint64_t b)
{
    return (a < b) ? a : b;
}

static inline uint64_t later(uint64_t a, uint64_t b)
{
    return (a > b) ? a : b;
}

/* 0 means none. */
typedef struct {
    com_span_t cycle;
    com_span_t active_cycle;
    com_span_t repeat_cycle;
    com_span_t start_delay;
    com_span_t min_delay;
} com_timing_t;

/* How long a watched frame may be silent; 0 for ever. */
typedef struct {
    com_span_t timeout;
    com_span_t active_timeout; /* After a message that shows an active signal. */
} com_limits_t;

typedef enum { COM_IS_SOUND, COM_IS_CORRUPT, COM_IS_REPEATED, COM_IS_AFTER_LOSS } com_verdict_t;

/* The codecs of all buses, by the layer's numbers. `data` holds the whole frame. */
void com_init_values(com_values_t *values);
com_frame_t com_find_watched(com_bus_t bus, uint32_t id, bool is_extended);
int com_pack(com_frame_t frame, uint8_t *data, const com_values_t *values);
int com_unpack(com_frame_t frame, com_values_t *values, const uint8_t *data);
void com_stamp(com_frame_t frame, uint8_t *data, com_count_t *count);
com_verdict_t com_check(com_frame_t frame, const uint8_t *data, com_count_t *count);

/* The size of the shortest frame that holds `size` bytes. */
uint8_t com_wire_size(uint8_t size);
