/* A stand-in for the FDCAN part of the STM32 HAL, whose versions differ in DLC_SHIFT. */
#include <stdint.h>

#define FDCAN_DLC_BYTES_1 (1u << DLC_SHIFT)
#define FDCAN_STANDARD_ID 0u
#define FDCAN_EXTENDED_ID 0x40000000u
#define FDCAN_DATA_FRAME 0u
#define FDCAN_ESI_ACTIVE 0u
#define FDCAN_BRS_OFF 0u
#define FDCAN_BRS_ON 0x100000u
#define FDCAN_CLASSIC_CAN 0u
#define FDCAN_FD_CAN 0x200000u
#define FDCAN_NO_TX_EVENTS 0u

typedef struct {
    uint32_t Identifier, IdType, TxFrameType, DataLength, ErrorStateIndicator, BitRateSwitch, FDFormat;
    uint32_t TxEventFifoControl, MessageMarker;
} FDCAN_TxHeaderTypeDef;

typedef struct {
    uint32_t Identifier, IdType, RxFrameType, DataLength, FDFormat;
} FDCAN_RxHeaderTypeDef;
