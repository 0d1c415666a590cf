bool is_off;
bool is_stopped;
bool was_stopped; /* At some time since the last tick, which may lie far back. */
bool is_unwatched;
bool owes_statuses;
bool tells_formats;  /* Its driver has been seen to fill in is_fd. */
com_word_t unjudged; /* Messages that were in the queue before the watch began. */
com_time_t restart_time;
