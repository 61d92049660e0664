/* Looks inside the handle, to set a limit more finely than an option can, or to reach one without
 * gigabytes of input. */
#include "unit/byte_limit.h"

#include "api/solver.h"

void set_byte_limit(watch_solver *solver, size_t bytes) { memory_of(solver)->max_bytes = bytes; }

/* The store only claims to be this full, which is enough: the limit is tested before it is used. */
void fill_store(watch_solver *solver, enum store store) {
  struct formula *formula = formula_of(solver);
  if (store == STORE_OF_NODES) formula->nodes.size = MAX_VARIABLES;
  if (store == STORE_OF_CLAUSES) formula->engine.arena.words.size = MAX_ARENA_WORDS - 1;
  if (store == STORE_OF_WATCHES) formula->engine.watches.pool.size = UINT32_MAX / 2;
  if (store == STORE_OF_DEFINITIONS)
    formula->tidy_words = formula->store.size = MAX_DEFINITION_SIZE - 1;
}
