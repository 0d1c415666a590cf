/* What a test does to it. */
bool is_stopped;
uint8_t size;
uint8_t faults;
uint32_t injected_cycle_ms;
restbus_count_t count_before;
size_t next_choice;
/* What is measured of it. */
bool is_unwatched;
bool has_new_values; /* Since the last watch. */
uint8_t timed_messages;
uint32_t good_messages;
uint32_t events_since_watch;
uint32_t unjudged_events; /* Those that it would have had while it was not watched. */
uint32_t timed_gaps;
uint64_t sum_of_gaps;
uint64_t timed_since;
