/** The raw values of every frame. After writing to those of an event frame, call restbus_trigger. */
restbus_values_t values;
restbus_statistics_t statistics[RESTBUS_FRAME_COUNT];
