#include <stdio.h>

#include "car.h"

int main(void)
{
    printf("0x%X is lost after %u ms\n", CAR_ENGINE_ID, CAR_ENGINE_TIMEOUT_MS);
    return 0;
}
