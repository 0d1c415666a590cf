/* The wiper's application, the same on every platform. */
#ifndef WIPER_H
#define WIPER_H

#include "com.h"

/* The platform's receive interrupt passes this to com_enqueue. */
extern com_t wiper_com;

void wiper_start(uint32_t now_ms);
/* Returns the milliseconds until it has more to do. */
uint32_t wiper_run(uint32_t now_ms);

/* The platform's driver. False if it has no room. */
bool can_send(void *context, const com_message_t *message);

#endif
