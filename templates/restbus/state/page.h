uint32_t good_messages;
