static void start_frames(com_t *layer, const com_hooks_t *hooks, uint32_t clock_ms)
{
    (void)memset(layer, 0, sizeof *layer);
    layer->hooks = *hooks;
    layer->clock_ms = clock_ms;
    com_init_values(&layer->values);
    for (int bus = 0; bus < COM_BUS_COUNT; bus++) {
        layer->waiting_frame[bus] = COM_NO_FRAME;
    }
    for (int frame = 0; frame < COM_FRAME_COUNT; frame++) {
        const com_frame_info_t *info = &com_frames[frame];
        layer->frames[frame].has_new_cycle = info->is_played;
        layer->frames[frame].due = time_out(info->timing.start_delay, info->limits.timeout);
    }
}

static void run_frames(com_t *layer)
{
    for (int bus = 0; bus < COM_BUS_COUNT; bus++) {
        offer_waiting(layer, (com_bus_t)bus);
    }
    if (layer->wake <= layer->now) {
        layer->wake = NEVER;
        for (int index = 0; index < COM_FRAME_COUNT; index++) {
            const com_frame_t frame = (com_frame_t)index;
            const uint64_t next = com_frames[frame].is_played ? play(layer, frame) : watch(layer, frame);
            layer->wake = earlier(layer->wake, next);
        }
    }
}

static uint64_t time_of_next_run(const com_t *layer)
{
    for (int bus = 0; bus < COM_BUS_COUNT; bus++) {
        if (layer->waiting_frame[bus] != COM_NO_FRAME) {
            return layer->now + RETRY_US;
        }
    }
    return earlier(later(layer->wake, layer->now), layer->now + ((uint64_t)LONGEST_WAIT_MS * US_PER_MS));
}

static uint64_t time_of_clock(com_t *layer, uint32_t clock_ms)
{
    const uint32_t passed = clock_ms - layer->clock_ms;
    /* A reading from just before the last one must not count as 49 days. */
    if (passed >= (UINT32_MAX - LONGEST_WAIT_MS)) {
        return layer->now;
    }
    layer->clock_ms = clock_ms;
    return layer->now + ((uint64_t)passed * US_PER_MS);
}

static uint32_t milliseconds_until(const com_t *layer, uint64_t next)
{
    return ((uint32_t)(next - layer->now) + US_PER_MS - 1u) / US_PER_MS;
}
