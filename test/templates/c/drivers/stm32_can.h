/* A stand-in for the bxCAN part of the STM32 HAL. */
#include <stdint.h>

#define CAN_ID_STD 0u
#define CAN_ID_EXT 4u
#define CAN_RTR_DATA 0u

typedef struct {
    uint32_t StdId, ExtId, IDE, RTR, DLC;
    enum { DISABLE, ENABLE } TransmitGlobalTime;
} CAN_TxHeaderTypeDef;

typedef struct {
    uint32_t StdId, ExtId, IDE, RTR, DLC;
} CAN_RxHeaderTypeDef;
