/* The calls that propagate or simplify in the place of a solve, and the frozen variables that
 * simplification keeps. */
#include "api/solver.h"

struct unsearched_call {
  query_method *method;
  void *argument;
  watch_result answer;
};

static void answer_unsearched(watch_solver *solver, void *argument) {
  struct unsearched_call *call = argument;
  call->answer = watch__answer_next_query(solver, call->method, call->argument);
}

static watch_result run_unsearched(watch_solver *solver, query_method *method, void *argument) {
  struct unsearched_call call = {method, argument, WATCH_UNKNOWN};
  if (!watch__begin_solve(solver) || !watch__finish_solve(solver, answer_unsearched, &call))
    return WATCH_UNKNOWN;
  return solver->answer = call.answer;
}

/* ---- Propagation ---- */

static watch_result answer_by_propagation(watch_solver *solver, const literal_vector *assumed,
                                          void *unused) {
  (void)unused;
  watch_result answer = watch__propagate_formula(&solver->problem, assumed, &solver->propagation);
  const literal_vector *implied = &solver->propagation.implied;
  solver->implied.size = 0;
  RESERVE(memory_of(solver), solver->implied, implied->size + 1); /* so that it is never null */
  for (size_t i = 0; i < implied->size; i++) {
    int32_t lit = callers_literal(solver, implied->at[i]);
    if (lit) solver->implied.at[solver->implied.size++] = lit;
  }
  return answer;
}

watch_result watch_propagate(watch_solver *solver) {
  return run_unsearched(solver, answer_by_propagation, NULL);
}

const int32_t *watch_implied(watch_solver *solver, size_t *count) {
  bool exists = solver && !solver->broken && !solver->solving && solver->propagation.finished &&
                solver->propagation.solve == engine_of(solver)->stats.solves;
  if (solver && !exists)
    watch__report(solver, WATCH_ERROR_STATE,
                  "there are no implied literals: the last solve was no finished watch_propagate");
  if (count) *count = exists ? solver->implied.size : 0;
  return exists ? solver->implied.at : NULL;
}

/* ---- Simplification ---- */

static watch_result answer_by_simplifying(watch_solver *solver, const literal_vector *assumed,
                                          void *argument) {
  const struct formula *formula = formula_of(solver);
  unsigned rounds = *(const unsigned *)argument;
  literal_vector kept = {0};
  watch__append(memory_of(solver), &kept, assumed->at, assumed->size);
  for (variable node = 0; rounds && node < formula->freezes.size; node++)
    if (is_frozen_node(formula, node)) PUSH(memory_of(solver), kept, positive(node));
  watch_result answer = watch__simplify_formula(&solver->problem, &kept, rounds);
  RELEASE(memory_of(solver), kept);
  return answer;
}

watch_result watch_simplify(watch_solver *solver, unsigned rounds) {
  return run_unsearched(solver, answer_by_simplifying, &rounds);
}

/* A count that has reached the top stays there, since it no longer says when to thaw. */
static void freeze_variable(watch_solver *solver, void *argument) {
  word_vector *freezes = &formula_of(solver)->freezes;
  variable node = variable_of(watch__mention_literal(solver, *(const int32_t *)argument));
  while (freezes->size <= node) PUSH(memory_of(solver), *freezes, 0);
  freezes->at[node] += freezes->at[node] != UINT32_MAX;
}

watch_status watch_freeze(watch_solver *solver, int32_t lit) {
  return watch__act_on_literal(solver, freeze_variable, lit);
}

watch_status watch_melt(watch_solver *solver, int32_t lit) {
  watch_status refusal = check_changeable(solver);
  if (refusal) return refusal;
  if (!watch__check_literal(solver, lit)) return solver->error;
  struct formula *formula = formula_of(solver);
  variable node = variable_of(watch__find_literal(solver, lit));
  if (!is_frozen_node(formula, node))
    return watch__report(solver, WATCH_ERROR_STATE, "variable %lu is not frozen",
                         (unsigned long)name_of(lit));
  formula->freezes.at[node] -= formula->freezes.at[node] != UINT32_MAX;
  return WATCH_OK;
}
