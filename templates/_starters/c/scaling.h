#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#ifndef CODEC_SCALING
#define CODEC_SCALING

/* These round half away from zero, and saturate. NaN gives the lowest value. */
static inline uint64_t nearest_unsigned(double steps, uint64_t max)
{
    return round(steps) >= (double)max ? max : steps > 0.0 ? (uint64_t)round(steps) : 0u;
}

static inline int64_t nearest_signed(double steps, int64_t max)
{
    return round(steps) >= (double)max ? max : steps > (double)(-max - 1) ? (int64_t)round(steps) : -max - 1;
}

#define RECAST(name, from, to) \
    static inline to name(from value) \
    { \
        to result; \
        memcpy(&result, &value, sizeof result); \
        return result; \
    }
RECAST(single_of, uint32_t, float)
RECAST(double_of, uint64_t, double)
RECAST(single_bits, float, uint32_t)
RECAST(double_bits, double, uint64_t)
#endif
