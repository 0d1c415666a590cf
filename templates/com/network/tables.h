typedef struct {
    com_timing_t timing;
    com_limits_t limits;
    uint32_t id;
    com_bus_t bus;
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
} com_frame_info_t;

extern const com_frame_info_t com_frames[COM_FRAME_COUNT];
/* The node's J1939 address on each bus, or COM_ANY_ADDRESS. */
extern const uint8_t com_addresses[COM_BUS_COUNT];

bool com_is_active(com_frame_t frame, const com_values_t *values);
/* Gives the frame its start values, if the option fallback says so. */
void com_fall_back(com_frame_t frame, com_values_t *values);
/* The frame has been written, which causes so many messages. */
void com_note_write(com_t *com, com_frame_t frame, uint16_t messages);
bool com_differ(const void *a, const void *b, size_t size);
