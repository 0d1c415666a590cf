#include "wiper.h"

/* Physical values are in tenths, so that there is no floating point. */
#define RATE_OF_EACH_POSITION 300
#define SAFE_RATE 300

com_t wiper_com;

static void control(com_t *com)
{
    body_lever_t lever;
    body_vehicle_t vehicle;
    body_wiper_state_t state;
    int32_t rate = SAFE_RATE;

    com_read_body_wiper_state(com, &state);
    /* Without the brakes, the speed falls back to its start value. */
    (void)com_read_body_vehicle(com, &vehicle);
    switch (com_read_body_lever(com, &lever)) {
    case COM_NEVER_RECEIVED: return;
    case COM_VALID:
        state.trouble = BODY_WIPER_STATE_TROUBLE_NONE;
        rate = lever.position * (RATE_OF_EACH_POSITION + body_vehicle_speed_decode(vehicle.speed) / 10);
        break;
    case COM_TIMED_OUT: state.trouble = BODY_WIPER_STATE_TROUBLE_SILENT; break;
    default: state.trouble = BODY_WIPER_STATE_TROUBLE_CORRUPT; break;
    }
    (void)body_wiper_state_rate_encode(&state.rate, rate);
    com_write_body_wiper_state(com, &state);
}

static void after_receive(void *context, com_t *com, com_frame_t frame)
{
    (void)context, (void)frame;
    control(com);
}

static void on_status(void *context, com_t *com, com_frame_t frame, com_status_t status)
{
    (void)context, (void)frame, (void)status;
    control(com);
}

void wiper_start(uint32_t now_ms)
{
    const com_hooks_t hooks = { .send = can_send, .after_receive = after_receive, .on_status = on_status };
    com_init(&wiper_com, &hooks, now_ms);
}

uint32_t wiper_run(uint32_t now_ms)
{
    return com_tick(&wiper_com, now_ms);
}
