/* Runs the core for an hour of simulated time. Prints nanoseconds of processor time per frame sent. */
#include <stdio.h>
#include <time.h>

#include "restbus.h"

static bool count(void *frames, const restbus_message_t *message)
{
    (void)message;
    ++*(unsigned long *)frames;
    return true;
}

int main(void)
{
    static restbus_t sim;
    unsigned long frames = 0;
    const restbus_hooks_t hooks = { .send = count, .context = &frames };
    restbus_init(&sim, &hooks, 0);
    const clock_t start = clock();
    for (uint32_t now = 0; now < 3600000u;) {
        now += restbus_tick(&sim, now);
    }
    printf("%f\n", 1e9 * (double)(clock() - start) / CLOCKS_PER_SEC / (double)frames);
    return 0;
}
