/* A stand-in for ESP-IDF's header, with the names and flag positions that the adapter relies on. */
#include <stdint.h>

typedef struct {
    __extension__ union {
        struct {
            uint32_t extd : 1, rtr : 1;
        };
        uint32_t flags;
    };
    uint32_t identifier;
    uint8_t data_length_code, data[8];
} twai_message_t;
