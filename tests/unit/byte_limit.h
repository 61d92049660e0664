/* The option memory_limit counts mebibytes, of which a small formula needs less than one. */
#ifndef UNIT_BYTE_LIMIT_H
#define UNIT_BYTE_LIMIT_H

#include <watch.h>

/* Does what the option does, in bytes and until any option is set. */
void set_byte_limit(watch_solver *solver, size_t bytes);

enum store { STORE_OF_NODES, STORE_OF_CLAUSES, STORE_OF_WATCHES, STORE_OF_DEFINITIONS };

void fill_store(watch_solver *solver, enum store store);

#endif
