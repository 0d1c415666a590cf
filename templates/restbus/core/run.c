void restbus_init(restbus_t *sim, const restbus_hooks_t *hooks, uint32_t clock_ms)
{
    start_frames(sim, hooks, clock_ms);
    for (int frame = 0; frame < RESTBUS_FRAME_COUNT; frame++) {
        sim->frames[frame].size = restbus_wire_size(restbus_frames[frame].size);
    }
}

void restbus_advance(restbus_t *sim, uint64_t time)
{
    sim->now = later(sim->now, time);
    for (int frame = 0; sim->wake < sim->now && frame < RESTBUS_FRAME_COUNT; frame++) {
        if (!restbus_frames[frame].is_played) {
            judge_age(sim, (restbus_frame_t)frame, 1u);
        }
    }
}

uint64_t restbus_time_us(const restbus_t *sim)
{
    return sim->now;
}

uint64_t restbus_tick_us(restbus_t *sim, uint64_t time)
{
    sim->now = later(sim->now, time);
    run_frames(sim);
    return later(sim->wake, sim->now);
}

uint32_t restbus_tick(restbus_t *sim, uint32_t clock_ms)
{
    const uint64_t next = restbus_tick_us(sim, sim->now + read_clock(sim, clock_ms));
    return milliseconds_of(next - sim->now);
}

void restbus_receive_us(restbus_t *sim, const restbus_message_t *message, uint64_t time)
{
    const restbus_frame_t frame = watched_frame(message->bus, message->id, message->is_extended);
    sim->now = later(sim->now, time);
    if (frame != RESTBUS_NO_FRAME) {
        take_message(sim, frame, message, 0u);
    }
}

void restbus_receive(restbus_t *sim, const restbus_message_t *message, uint32_t clock_ms)
{
    restbus_receive_us(sim, message, sim->now + read_clock(sim, clock_ms));
}
