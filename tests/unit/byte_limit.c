/* The one file in this folder that looks inside the handle. */
#include "unit/byte_limit.h"

#include "api/solver.h"

void set_byte_limit(watch_solver *solver, size_t bytes) { memory_of(solver)->max_bytes = bytes; }
