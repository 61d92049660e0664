/* Minimises the last core (the failed assumptions) by deletion: leaves out one assumption after
 * another, from the last to the first, and keeps it out if the rest still fail. */
#include "api/solver.h"

/* Keeps, in order, the literals that are marked as failed, and drops repeats. */
static void take_failed(watch_solver *solver, const literal_vector *from, literal_vector *core) {
  core->size = 0;
  for (size_t i = 0; i < from->size; i++) {
    literal lit = from->at[i];
    struct node *node = node_of(formula_of(solver), lit);
    if (node->failed & sign_set(lit)) PUSH(memory_of(solver), *core, lit);
    node->failed &= ~sign_set(lit) & BOTH_SIGNS;
  }
}

static void mark_failed(watch_solver *solver, const literal_vector *core) {
  for (size_t i = 0; i < core->size; i++)
    node_of(formula_of(solver), core->at[i])->failed |= sign_set(core->at[i]) & BOTH_SIGNS;
}

static void minimize(watch_solver *solver, void *argument) {
  bool *minimal = argument;
  struct memory *memory = memory_of(solver);
  literal_vector core = {0};
  literal_vector trial = {0};
  watch__begin_budgets(engine_of(solver));
  take_failed(solver, &solver->assumed, &core);
  size_t necessary = 0; /* at the core's end; every smaller core has them too */
  *minimal = true;
  while (*minimal && necessary < core.size &&
         core.at[core.size - 1 - necessary] != solver->last_guard) {
    trial.size = 0;
    if (solver->last_guard && core.at[0] != solver->last_guard)
      PUSH(memory, trial, solver->last_guard);
    for (size_t i = 0; i < core.size; i++)
      if (i != core.size - 1 - necessary) PUSH(memory, trial, core.at[i]);
    watch_result answer = watch__run_query(solver, &trial);
    if (answer == WATCH_UNSAT) take_failed(solver, &trial, &core);
    necessary += answer == WATCH_SAT;
    *minimal = answer != WATCH_UNKNOWN;
  }
  mark_failed(solver, &core);
  RELEASE(memory, core);
  RELEASE(memory, trial);
}

bool watch_minimize_core(watch_solver *solver) {
  if (check_changeable(solver) || !watch__check_core(solver) || !watch__check_not_orphaned(solver))
    return false;
  bool minimal = false;
  return !watch__solve_guarded(solver, minimize, &minimal) && minimal;
}
