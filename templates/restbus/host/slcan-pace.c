/* Keeps a burst from overrunning an SLCAN adapter's queue. */
#include "host.h"
