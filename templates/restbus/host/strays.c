/* Accounts for the frames that are neither played nor watched. */
#include "host.h"
