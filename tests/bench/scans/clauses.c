/* Reads formulas, and hands them to solvers. */
#include "clauses.h"

#include <stdlib.h>

#include "common/memory.h"
#include "formats/dimacs.h"

static void append_clause(struct clause_list *clauses, const int32_t *numbers, size_t count) {
  APPEND(clauses, (uint32_t)count);
  for (size_t i = 0; i < count; i++) {
    variable var = (variable)abs(numbers[i]);
    APPEND(clauses, negated_if(positive(var), numbers[i] < 0));
    clauses->variables = max32(clauses->variables, var);
  }
}

struct clause_list read_clauses(const char *path) {
  struct clause_list clauses = {0};
  struct input input;
  struct dimacs_reader reader;
  input_open(&input, path);
  dimacs_start(&reader, &input);
  for (enum dimacs_item item; (item = dimacs_next(&reader)) != DIMACS_END;) {
    if (item == DIMACS_QUERY) console_die("%s has queries, and is not one formula", path);
    if (item == DIMACS_XOR) console_die("%s has XOR lines, which are not clauses", path);
    append_clause(&clauses, reader.literals.items, reader.literals.count);
  }
  if (!input_ok(&input)) exit(EXIT_ERROR);
  dimacs_release(&reader);
  input_close(&input);
  return clauses;
}

void insist_on_health(const watch_solver *solver) {
  if (watch_error(solver)) console_die("%s", watch_error_message(solver));
}

watch_solver *solver_with(const struct clause_list *clauses) {
  watch_solver *solver = watch_new();
  struct span clause;
  for (size_t offset = 0; take_clause(clauses, &offset, &clause);) {
    for (uint32_t k = 0; k < clause.size; k++) {
      int32_t name = (int32_t)variable_of(clause.at[k]);
      watch_add(solver, is_negative(clause.at[k]) ? -name : name);
    }
    watch_add(solver, 0);
  }
  insist_on_health(solver);
  return solver;
}
