/* A stand-in for Zephyr's header, built with CAN FD. */
#include <stdint.h>

#define CAN_EXT_ID_MASK 0x1FFFFFFFu
#define CAN_FRAME_IDE 1u
#define CAN_FRAME_RTR 2u
#define CAN_FRAME_FDF 4u
#define CAN_FRAME_BRS 8u

struct can_frame {
    uint32_t id;
    uint8_t dlc, flags, data[64];
};
