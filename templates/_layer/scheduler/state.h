/* Private. Times are microseconds from com_init. */
typedef struct {
    uint64_t due; /* The next cyclic send, or the time-out. */
    uint64_t last;
    uint64_t round_due;
    com_count_t count;
    uint16_t rounds;
    bool has_sent;
    bool has_new_cycle;
    bool is_due;
    bool is_triggered;
    bool is_active;
} com_frame_state_t;
