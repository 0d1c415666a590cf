#include <stdio.h>

#include "pump.h"

int main(void)
{
    const uint8_t data[] = {0xE8, 0x63, 0x3F, 0x02};
    printf("flow %d, temperature %d, state %d\n", Status_Flow(data), Status_Temperature(data), Status_State(data));
    return 0;
}
