void restbus_init(restbus_t *sim, const restbus_hooks_t *hooks, uint32_t clock_ms)
{
    memset(sim, 0, sizeof *sim);
    sim->hooks = *hooks;
    sim->clock_ms = clock_ms;
    restbus_init_values(&sim->values);
    for (int bus = 0; bus < RESTBUS_BUS_COUNT; bus++) {
        sim->waiting_frame[bus] = RESTBUS_NO_FRAME;
    }
    for (int frame = 0; frame < RESTBUS_FRAME_COUNT; frame++) {
        const restbus_frame_info_t *info = &restbus_frames[frame];
        restbus_frame_state_t *state = &sim->frames[frame];
        state->size = restbus_wire_size(info->size);
        state->has_new_cycle = info->is_played;
        state->due = time_out(info->timing.start_delay, info->limits.timeout);
    }
}

void restbus_advance(restbus_t *sim, uint64_t time)
{
    sim->now = later(sim->now, time);
}

uint64_t restbus_time_us(const restbus_t *sim)
{
    return sim->now;
}

uint64_t restbus_tick_us(restbus_t *sim, uint64_t time)
{
    restbus_advance(sim, time);
    for (int bus = 0; bus < RESTBUS_BUS_COUNT; bus++) {
        offer_waiting(sim, (restbus_bus_t)bus);
    }
    if (sim->wake <= sim->now) {
        sim->wake = NEVER;
        for (int index = 0; index < RESTBUS_FRAME_COUNT; index++) {
            const restbus_frame_t frame = (restbus_frame_t)index;
            const uint64_t next = restbus_frames[frame].is_played ? play(sim, frame) : watch(sim, frame);
            sim->wake = earlier(sim->wake, next);
        }
    }
    for (int bus = 0; bus < RESTBUS_BUS_COUNT; bus++) {
        if (sim->waiting_frame[bus] != RESTBUS_NO_FRAME) {
            return sim->now + RETRY_US;
        }
    }
    return earlier(later(sim->wake, sim->now), sim->now + (uint64_t)LONGEST_WAIT_MS * US_PER_MS);
}

static uint64_t time_of_clock(restbus_t *sim, uint32_t clock_ms)
{
    const uint32_t passed = clock_ms - sim->clock_ms;
    /* A reading from just before the last one must not count as 49 days. */
    if (passed >= UINT32_MAX - LONGEST_WAIT_MS) {
        return sim->now;
    }
    sim->clock_ms = clock_ms;
    return sim->now + (uint64_t)passed * US_PER_MS;
}

uint32_t restbus_tick(restbus_t *sim, uint32_t clock_ms)
{
    const uint64_t next = restbus_tick_us(sim, time_of_clock(sim, clock_ms));
    return ((uint32_t)(next - sim->now) + US_PER_MS - 1u) / US_PER_MS;
}

void restbus_receive(restbus_t *sim, const restbus_message_t *message, uint32_t clock_ms)
{
    restbus_receive_us(sim, message, time_of_clock(sim, clock_ms));
}
