/* Private: what a test does to a frame, and measures of it. */
typedef struct {
    uint64_t timed_since;
    uint32_t injected_cycle_ms;
    restbus_count_t count_before;
    size_t next_choice;
    uint8_t timed_messages;
    uint8_t size;
    uint8_t faults;
} restbus_test_state_t;

struct restbus {
    /** The raw values of every frame. After writing to those of an event frame, call restbus_trigger. */
    restbus_values_t values;
    restbus_statistics_t statistics[RESTBUS_FRAME_COUNT];

    /* Private. */
    restbus_hooks_t hooks;
    uint32_t clock_ms;
    uint64_t now;
    uint64_t wake;
    restbus_frame_state_t frames[RESTBUS_FRAME_COUNT];
    restbus_test_state_t tests[RESTBUS_FRAME_COUNT];
    uint8_t signal_flags[RESTBUS_SIGNAL_ROOM];
    /* For each bus, the message that the driver has yet to take. */
    restbus_frame_t waiting_frame[RESTBUS_BUS_COUNT];
    restbus_message_t waiting[RESTBUS_BUS_COUNT];
};
