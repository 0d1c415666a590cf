/* Of a received frame. */
uint32_t history; /* A 1 for each bad message, the latest lowest. */
uint8_t judged;   /* How many messages the history has. */
uint8_t status;
uint8_t told_status; /* The one that on_status knows. */
uint8_t lapse;       /* The status once its values have ended. */
uint8_t source;
/* Of a sent one. */
bool is_written; /* While it was offered. */
bool is_unsent;  /* The page that it shows has been written, and has not gone since. */
bool has_turned; /* It shows another page than its latest message. */
uint16_t size;
