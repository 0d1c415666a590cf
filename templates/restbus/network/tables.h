/* A tick is a microsecond from restbus_init. In 64 bits they never wrap, so the host program compares them. */
#define US_PER_MS TICKS_PER_MS
#define RETRY_US 1000u

typedef struct {
    const char *name;
    uint32_t bitrate;
    uint32_t data_bitrate;
} restbus_bus_info_t;

/* One multiplexer's value on a page. */
typedef struct {
    restbus_signal_t multiplexer;
    uint64_t value;
    bool ends_page;
} restbus_choice_t;

/* A signal's share of one byte. A mask of 0 ends the list. */
typedef struct {
    uint8_t index;
    uint8_t mask;
    uint8_t shift;
    uint8_t value_shift;
} restbus_bits_t;

/* A signal that is a counter or a checksum, or a half of one. */
typedef struct {
    restbus_signal_t signal;
    const restbus_bits_t *bits;
    bool counts;
} restbus_guard_t;

typedef struct {
    const char *name;
    restbus_bus_t bus;
    uint32_t id;
    bool is_extended;
    bool is_fd;
    bool switches_bitrate;
    uint8_t size;
    uint16_t nominal_bits;
    uint16_t data_bits;
    bool is_played;
    bool is_open; /* The DBC does not say when it is sent. */
    bool has_events;
    restbus_timing_t timing;
    restbus_limits_t limits;
    bool is_j1939;
    /* Of a watched J1939 frame, or RESTBUS_ANY_ADDRESS. */
    uint8_t source;
    uint8_t destination;
    uint8_t unused_byte;
    restbus_page_t first_page;
    uint16_t page_count;
    restbus_signal_t first_signal;
    size_t signal_count;
    const restbus_choice_t *choices;
    size_t choice_count;
    restbus_signal_t counter; /* The first of each. */
    restbus_signal_t checksum;
    const restbus_guard_t *guards;
    size_t guard_count;
} restbus_frame_info_t;

typedef struct {
    restbus_frame_t frame;
    size_t position; /* Of its raw value in restbus_values_t. */
    size_t size;
    restbus_page_t page;
    restbus_signal_t multiplexer;
    uint64_t selector; /* A value of the multiplexer that makes it present. */
    /* How many messages each event causes. */
    uint16_t on_change;
    uint16_t on_write;
    uint16_t on_inactive;
} restbus_signal_info_t;

extern const restbus_bus_info_t restbus_buses[RESTBUS_BUS_COUNT];
extern const restbus_frame_info_t restbus_frames[RESTBUS_FRAME_COUNT];
extern const restbus_signal_info_t restbus_signals[RESTBUS_SIGNAL_ROOM];

/* Renews the checksum, for a count that restbus_stamp would never write. */
void restbus_seal(restbus_frame_t frame, uint8_t *data);
int restbus_decode(const restbus_values_t *values, restbus_signal_t signal, double *value);
int restbus_encode(restbus_values_t *values, restbus_signal_t signal, double value);
bool restbus_is_present(const restbus_values_t *values, restbus_signal_t signal);
bool restbus_is_active(const restbus_values_t *values, restbus_signal_t signal);
/* False if the option rangeChecks would keep its frame from being sent. */
bool restbus_is_in_range(const restbus_values_t *values, restbus_signal_t signal);

/* A raw value that is an integer of `size` bytes. */
uint64_t restbus_read_integer(const uint8_t *member, size_t size);
void restbus_write_integer(uint8_t *member, size_t size, uint64_t value);

bool restbus_is_held(const restbus_t *sim, restbus_signal_t signal);

bool restbus_is_judged(const restbus_t *sim, restbus_frame_t frame);
/* A good message has come within its time-out; of a frame that cannot time out, since the last watch. */
bool restbus_is_alive(const restbus_t *sim, restbus_frame_t frame);
/* It changes with each good message that carries the signal. */
uint32_t restbus_serial_of(const restbus_t *sim, restbus_signal_t signal);

/* For a finer clock. A message arrived between these times; gives its frame if that is watched. */
restbus_frame_t restbus_take(restbus_t *sim, const restbus_message_t *message, uint64_t earliest, uint64_t latest);
/* The first half of that: ends the frame's values that ran out before the message came. */
restbus_frame_t restbus_age_before(restbus_t *sim, const restbus_message_t *message, uint64_t earliest,
                                   uint64_t latest);
/* Takes one that is read at this time, however long it has waited. */
void restbus_receive_us(restbus_t *sim, const restbus_message_t *message, uint64_t time);
/* Once all that waited has been taken: judges what ran out before this time. */
void restbus_advance(restbus_t *sim, uint64_t time);
/* Gives the time of the next tick. */
uint64_t restbus_tick_us(restbus_t *sim, uint64_t time);

/* What restbus_inject would answer. */
int restbus_check_fault(restbus_frame_t frame, restbus_fault_t fault, uint32_t argument);
