#include <stdio.h>

#include "car.h"

int main(void)
{
    const uint8_t payload[] = { 0x40, 0x1F };
    car_engine_t engine;

    if (car_engine_unpack(&engine, payload, sizeof payload) < 0) {
        return 1;
    }
    printf("%.0f rpm\n", (double)car_engine_speed_decode(engine.speed));
    return 0;
}
