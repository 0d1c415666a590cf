/* A frame is valid while its latest `length` messages have so many good and bad ones. */
typedef struct {
    uint8_t length;
    uint8_t min_ok;
    uint8_t max_errors;
} com_window_t;

typedef struct {
    com_timing_t timing;
    com_limits_t limits;
    uint32_t id;
    com_bus_t bus;
    com_page_t first_page;
    uint16_t page_count;
    uint16_t size;
    bool is_extended;
    bool is_fd;
    bool switches_bitrate;
    bool is_played;
    bool is_protected;
    bool uses_transport;
    bool is_j1939;
    /* Of a received J1939 frame, or COM_ANY_ADDRESS. */
    uint8_t source;
    uint8_t destination;
    uint8_t unused_byte;
    uint8_t reserved_slots;
    com_window_t window;
} com_frame_info_t;

extern const com_frame_info_t com_frames[COM_FRAME_COUNT];
/* The node's J1939 address on each bus, or COM_ANY_ADDRESS. */
extern const uint8_t com_addresses[COM_BUS_COUNT];

bool com_is_active(com_frame_t frame, const com_values_t *values);
/* Gives the frame its start values, and true, if the option fallback says so. */
bool com_fall_back(com_frame_t frame, com_values_t *values);
/* The frame has been written, which causes so many messages. */
void com_note_write(com_t *com, com_frame_t frame, uint16_t messages);
bool com_differ(const void *a, const void *b, size_t size);

void com_init_kept(com_t *com);
/* A write turns away from this page, whose multiplexer had this value. */
void com_leave_page(com_t *com, com_page_t page, com_selector_t selector);
/* It turns to a page that several values select. */
void com_show_page(com_t *com, com_page_t page, com_selector_t selector);
/* After those calls. `is_kept` says that it has left one. */
void com_note_turn(com_t *com, com_frame_t frame, bool is_kept);
void com_turn_to(com_page_t page, com_values_t *values, com_selector_t selector);
