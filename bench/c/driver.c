/* Times one codec. glue.h lists its frames, and defines round_trip() and decode() for them. */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "glue.h"

#define FRAME_COUNT (sizeof frames / sizeof frames[0])
#define PAYLOADS 16u

static uint8_t payloads[PAYLOADS][2048];

static double cpu_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* Usage: driver round-trip|decode|dispatch ROUNDS. Prints nanoseconds per frame. */
int main(int argc, char **argv)
{
    static uint8_t packed[sizeof payloads[0]];
    uint32_t seed = 1;
    for (size_t i = 0; i < sizeof payloads; i++) {
        seed = seed * 1664525u + 1013904223u;
        ((uint8_t *)payloads)[i] = (uint8_t)(seed >> 24);
    }
    const unsigned long rounds = argc == 3 ? strtoul(argv[2], NULL, 10) : 0;
    const int job = strcmp(argv[1], "round-trip") == 0 ? 0 : strcmp(argv[1], "decode") == 0 ? 1 : 2;
    int failures = 0;
    const double start = cpu_seconds();
    for (unsigned long round = 0; round < rounds; round++) {
        const uint8_t *data = payloads[round % PAYLOADS];
        for (size_t i = 0; i < FRAME_COUNT; i++) {
            const uint32_t id = frames[i].id;
            failures += (job == 0   ? frames[i].round_trip(packed, data)
                         : job == 1 ? decode(id, frames[i].is_extended, data, frames[i].size)
                                    : dispatch(id, frames[i].is_extended, data, frames[i].size)) < 0;
        }
    }
    printf("%f\n", 1e9 * (cpu_seconds() - start) / (double)(rounds * FRAME_COUNT));
    return failures != 0;
}
