/* Phase hints. A hint lives in its node, so it outlasts sleep and elimination and wakes nothing.
 * Sleeping nodes are evaluated by their hints when the model is read, so new hints wait for the
 * next solve. */
#include "api/solver.h"

static void give_hint(watch_solver *solver, void *argument) {
  struct hint hint = {watch__mention_literal(solver, *(const int32_t *)argument), true};
  PUSH(memory_of(solver), solver->hints, hint);
}

static void take_hint_back(watch_solver *solver, void *argument) {
  uint32_t entry = find_name(&solver->names, name_of(*(const int32_t *)argument));
  if (is_node(entry))
    PUSH(memory_of(solver), solver->hints, ((struct hint){positive(entry), false}));
}

/* During a propagator's callback there is no model to protect, so a hint need not wait. */
static watch_status change_hint(watch_solver *solver, guarded_action *action, int32_t lit) {
  if (!watch__is_in_propagator(solver)) return watch__act_on_literal(solver, action, lit);
  if (!watch__check_literal(solver, lit) || watch__guarded(solver, action, &lit))
    return solver->error;
  watch__apply_hints(solver);
  return WATCH_OK;
}

watch_status watch_set_phase(watch_solver *solver, int32_t lit) {
  return change_hint(solver, give_hint, lit);
}

watch_status watch_clear_phase(watch_solver *solver, int32_t lit) {
  return change_hint(solver, take_hint_back, lit);
}

void watch__apply_hints(watch_solver *solver) {
  for (size_t i = 0; i < solver->hints.size; i++)
    watch__hint(formula_of(solver), solver->hints.at[i].lit, solver->hints.at[i].given);
  solver->hints.size = 0;
  watch__renew_hints(engine_of(solver));
  watch__outdate_models(&engine_of(solver)->recall); /* recalling one would ignore the hints */
}
