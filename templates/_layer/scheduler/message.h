/** A frame on the wire. */
typedef struct {
    com_bus_t bus;
    uint32_t id;
    bool is_extended;
    bool is_fd;
    bool switches_bitrate;
    uint8_t size;
    uint8_t data[COM_LARGEST_SIZE];
} com_message_t;
