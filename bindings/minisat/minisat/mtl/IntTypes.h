// The integer types, and the parts of the C library that hosts get from MiniSat's headers.
#ifndef WATCH_MINISAT_INT_TYPES_H
#define WATCH_MINISAT_INT_TYPES_H

#include <assert.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if defined(__unix__) || defined(__APPLE__)
#include <unistd.h>
#endif

#endif
