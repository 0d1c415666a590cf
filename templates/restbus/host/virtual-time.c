/* A run that leaps from each moment at which something happens to the next. */
#include "scenario.h"

#include <poll.h>

#define INPUT_PATIENCE_MS 3000
#define INPUT_PATIENCE_WITH_SCENARIO_MS 250

static void take_input(int patience_ms)
{
    struct pollfd input = { STDIN_FILENO, POLLIN, 0 };
    while (host.has_input && goes_on() && poll(&input, 1, patience_ms) > 0) {
        host.has_input = read_input();
    }
}

void run_in_virtual_time(void)
{
    start_log();
    /* Piped commands must not race the simulation, but a pipe that nobody closes must not hold it up. */
    const int patience_ms = host.scenario != NULL ? INPUT_PATIENCE_WITH_SCENARIO_MS : INPUT_PATIENCE_MS;
    take_input(isatty(STDIN_FILENO) ? 0 : patience_ms);
    host.has_given_up_input = host.has_input && goes_on() && !isatty(STDIN_FILENO);
    for (unsigned steps = 1; goes_on(); steps++) {
        const uint64_t next_frame = replay();
        const uint64_t next = host.is_over ? NEVER : earlier(next_frame, step());
        if (host.is_over || (next_frame == NEVER && next_attention() == NEVER && host.duration == NEVER)) {
            break;
        }
        host.time = next;
        if (steps % 256u == 0u) {
            take_input(0);
        }
    }
}
