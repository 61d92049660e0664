/* A formula as the experiments pass it around: the clauses of a DIMACS file, in the engine's
 * literals, with the file's variable N as variable N. */
#ifndef BENCH_CLAUSES_H
#define BENCH_CLAUSES_H

#include "search/engine.h"

struct clause_list {
  uint32_t *items; /* each clause's size, and then its literals */
  size_t count, capacity;
  uint32_t variables; /* the highest */
};

/* Reads the clause at `*offset`, which starts at 0, and moves past it. */
static inline bool take_clause(const struct clause_list *clauses, size_t *offset,
                               struct span *clause) {
  if (*offset == clauses->count) return false;
  *clause = (struct span){clauses->items + *offset + 1, clauses->items[*offset]};
  *offset += 1 + clause->size;
  return true;
}

/* Ends the program if the file cannot be read. The caller frees the items. */
struct clause_list read_clauses(const char *path);

/* A new solver that has been given the clauses. */
watch_solver *solver_with(const struct clause_list *clauses);

/* Ends the program if the solver has an error. */
void insist_on_health(const watch_solver *solver);

#endif
