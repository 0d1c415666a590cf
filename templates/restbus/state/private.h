uint8_t signal_flags[RESTBUS_SIGNAL_ROOM];
