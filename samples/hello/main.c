#include <stdio.h>

#include "car.h"

int main(void)
{
    car_engine_physical_t sent;
    uint8_t data[CAR_ENGINE_SIZE];
    car_engine_physical_init(&sent);
    sent.speed = 1850.5;
    sent.torque = -12;
    sent.gear = CAR_ENGINE_GEAR_DRIVE;
    if (car_engine_encode(data, &sent, sizeof data) < 0) {
        return 1;
    }

    car_any_frame_t received;
    if (car_unpack(&received, CAR_ENGINE_ID, false, data, sizeof data) < 0 || received.tag != CAR_ENGINE_TAG) {
        return 1;
    }
    const car_engine_t *engine = &received.as.engine;
    printf("%g rpm, %g Nm, %g degC, %s\n", car_engine_speed_decode(engine->speed), car_engine_torque_decode(engine->torque),
           car_engine_temperature_decode(engine->temperature), car_engine_gear_to_string(engine->gear));
    return 0;
}
