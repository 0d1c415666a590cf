void restbus_init(restbus_t *sim, const restbus_hooks_t *hooks, uint32_t clock_ms)
{
    start_frames(sim, hooks, clock_ms);
    for (int frame = 0; frame < RESTBUS_FRAME_COUNT; frame++) {
        sim->tests[frame].size = restbus_wire_size(restbus_frames[frame].size);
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
    run_frames(sim);
    return time_of_next_run(sim);
}

uint32_t restbus_tick(restbus_t *sim, uint32_t clock_ms)
{
    return milliseconds_until(sim, restbus_tick_us(sim, time_of_clock(sim, clock_ms)));
}

void restbus_receive(restbus_t *sim, const restbus_message_t *message, uint32_t clock_ms)
{
    restbus_receive_us(sim, message, time_of_clock(sim, clock_ms));
}
