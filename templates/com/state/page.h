bool has_come;
/* Of a sent page that a write has turned away from. */
uint16_t messages;
uint16_t turn;
com_selector_t selector;
