/* Freezes a solver in mid-search, so that a search that learns nothing still meets the long learned
 * clauses that a real one does. */
#include <stdlib.h>

#include "api/solver.h"
#include "common/console.h"
#include "common/memory.h"
#include "experiments.h"

struct freezer {
  struct engine *engine;
  int32_t *numbers; /* by variable: in the frozen formula */
  int32_t variables;
  size_t clauses;
  bool printing; /* the first pass only counts, for the header */
};

/* Null if the formula is solved before the first conflict is. */
static watch_solver *interrupted_solver(const struct clause_list *clauses, uint64_t conflicts) {
  while (conflicts) {
    watch_solver *solver = solver_with(clauses);
    watch_set_conflict_budget(solver, conflicts);
    watch_result result = watch_solve(solver);
    insist_on_health(solver);
    if (result == WATCH_UNKNOWN) return solver;
    conflicts = min64(conflicts, watch_get_statistic(solver, "conflicts")) / 2;
    watch_release(solver);
  }
  return NULL;
}

static void freeze_clause(struct freezer *freezer, struct span clause) {
  for (uint32_t i = 0; i < clause.size; i++)
    if (value_of(freezer->engine, clause.at[i]) > 0) return;
  freezer->clauses++;
  if (!freezer->printing) return;
  for (uint32_t i = 0; i < clause.size; i++) {
    int32_t number = freezer->numbers[variable_of(clause.at[i])];
    if (number) printf("%ld ", (long)(is_negative(clause.at[i]) ? -number : number));
  }
  puts("0");
}

static void freeze_clauses(struct freezer *freezer) {
  const struct engine *engine = freezer->engine;
  for (literal lit = 0; lit < literal_count(engine); lit++) {
    for (uint32_t i = 0; i < engine->watches.lists[lit].binaries; i++) {
      const literal pair[] = {lit, binaries_of(&engine->watches, lit)[i]};
      if (pair[0] < pair[1]) freeze_clause(freezer, (struct span){pair, 2});
    }
  }
  FOR_CLAUSES_FROM(ref, &engine->arena, 0) { freeze_clause(freezer, clause_span(engine, ref)); }
}

/* Asks for one decision after another, and propagates none. */
static void number_variables(struct freezer *freezer) {
  struct engine *engine = freezer->engine;
  for (variable var; (var = watch__next_variable(engine)) != NO_VARIABLE;) {
    freezer->numbers[var] = ++freezer->variables;
    decide_literal(engine, positive(var));
  }
  watch__backtrack(engine, 0);
}

static void print_formula(watch_solver *solver, void *unused) {
  (void)unused;
  struct engine *engine = engine_of(solver);
  struct freezer freezer = {engine, allocate_zeroed(engine->variables, sizeof(int32_t)), 0, 0,
                            false};
  watch__backtrack(engine, 0);
  if (watch__propagate(engine)) {
    number_variables(&freezer);
    freeze_clauses(&freezer);
  }
  printf("p cnf %ld %zu\n", (long)freezer.variables, freezer.clauses);
  freezer.printing = true;
  if (freezer.clauses) freeze_clauses(&freezer);
  free(freezer.numbers);
}

void freeze(const struct clause_list *clauses, uint64_t conflicts) {
  watch_solver *solver = interrupted_solver(clauses, conflicts);
  if (!solver) {
    puts("p cnf 0 0");
    return;
  }
  watch__guarded(solver, print_formula, NULL);
  insist_on_health(solver);
  watch_release(solver);
}
