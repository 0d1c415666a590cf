/* Copy this file out of the generated folder, fill it in, and build with: make HOOKS=path/to/the/copy.c */
#include "restbus.h"

/* In both, restbus_time_us(sim) gives the microseconds since the start of the run, real or virtual. */
void user_before_send(restbus_t *sim, restbus_frame_t frame);
void user_after_receive(restbus_t *sim, restbus_frame_t frame);

void user_before_send(restbus_t *sim, restbus_frame_t frame)
{
    (void)sim;
    (void)frame;
}

void user_after_receive(restbus_t *sim, restbus_frame_t frame)
{
    (void)sim;
    (void)frame;
}
