/* ---- Time ---- */

/* Moments wrap within one bit less than their type has, so that NEVER is none of them. Only spans are compared. */
#define LAST_MOMENT (NEVER >> 1)
/* A moment lies no further ahead than this, and is used or renewed before it lies much further back. */
#define LONGEST_SPAN (NEVER >> 4)
#define LONGEST_STEP (NEVER >> 2)
#define LONGEST_WAIT_MS 60000u

static span_t ticks_of(uint32_t ms)
{
    return (span_t)ms * TICKS_PER_MS;
}

static moment_t after(moment_t moment, span_t span)
{
    return (moment + span) & LAST_MOMENT;
}

static moment_t ago(const layer_t *layer, span_t span)
{
    return (layer->now - span) & LAST_MOMENT;
}

/* 0 for a moment that has come. */
static span_t wait_for(const layer_t *layer, moment_t moment)
{
    const span_t ahead = (moment - layer->now) & LAST_MOMENT;
    return (moment == NEVER) ? NEVER : (ahead <= LONGEST_SPAN) ? ahead : 0u;
}

/* 0 for a moment that has yet to come. */
static span_t age_of(const layer_t *layer, moment_t moment)
{
    return (wait_for(layer, moment) > 0u) ? 0u : ((layer->now - moment) & LAST_MOMENT);
}

/* Keeps a moment of the past from wrapping into the future. */
static void keep_recent(const layer_t *layer, moment_t *moment)
{
    if (age_of(layer, *moment) > LONGEST_SPAN) {
        *moment = ago(layer, LONGEST_SPAN);
    }
}

static void wake_after(layer_t *layer, span_t wait)
{
    if (wait < wait_for(layer, layer->wake)) {
        layer->wake = after(layer->now, wait);
    }
}

/* The time since the last reading. */
static span_t read_clock(layer_t *layer, uint32_t clock_ms)
{
    const uint32_t passed = clock_ms - layer->clock_ms;
    /* A reading from just before the last one must not count as 49 days. */
    if (passed >= (UINT32_MAX - LONGEST_WAIT_MS)) {
        return 0u;
    }
    layer->clock_ms = clock_ms;
    return earlier(passed, (LONGEST_STEP / TICKS_PER_MS) + 1u) * TICKS_PER_MS;
}

static uint32_t milliseconds_of(span_t wait)
{
    return ((uint32_t)wait + (TICKS_PER_MS - 1u)) / TICKS_PER_MS;
}
