/* A stand-in for AutoDevKit's CAN driver. */
#include <stdint.h>

#define CAN_ID_STD 0u
#define CAN_ID_XTD 1u
#define CAN_OP_NORMAL 0u
#define CAN_OP_CANFD 1u

typedef struct {
    uint8_t OPERATION, TYPE, RTR, DLC;
    uint32_t ID;
    uint8_t data8[64];
} CANTxFrame, CANRxFrame;
