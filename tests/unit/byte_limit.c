/* Looks inside the handle, to set a limit more finely than an option can. */
#include "unit/byte_limit.h"

#include "api/solver.h"

void set_byte_limit(watch_solver *solver, size_t bytes) { memory_of(solver)->max_bytes = bytes; }
