/* A stand-in for ESP-IDF's header, with the names that the adapter relies on. */
#include <stddef.h>
#include <stdint.h>

typedef struct {
    struct {
        uint32_t id;
        uint16_t dlc;
        uint32_t ide : 1, rtr : 1, fdf : 1, brs : 1;
    } header;
    uint8_t *buffer;
    size_t buffer_len;
} twai_frame_t;
