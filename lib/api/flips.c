/* The calls that flip a variable in the model, or shrink that to what is needed. */
#include "api/solver.h"

/* Mentioning a variable adds nothing that a model would have to satisfy. */
static uint64_t added_restrictions(watch_solver *solver) {
  return watch__additions(formula_of(solver)) - formula_of(solver)->fresh.size;
}

void watch__note_additions(watch_solver *solver) {
  solver->clauses_at_solve = engine_of(solver)->stats.clauses;
  solver->additions_at_solve = added_restrictions(solver);
}

/* WATCH_OK if the solver has a model of the formula as it is now, else the error. */
static watch_status check_current_model(watch_solver *solver) {
  watch_status refusal = check_changeable(solver);
  if (refusal) return refusal;
  if (!watch__check_model(solver)) return solver->error;
  if (solver->best.size)
    return watch__report(solver, WATCH_ERROR_STATE, "the model is that of an optimisation");
  if (added_restrictions(solver) != solver->additions_at_solve)
    return watch__report(solver, WATCH_ERROR_STATE, "the formula has changed since the model");
  return WATCH_OK;
}

struct flip_request {
  int32_t lit;
  bool only_asks, is_flippable;
};

static void try_flip(watch_solver *solver, void *argument) {
  struct flip_request *request = argument;
  struct formula *formula = formula_of(solver);
  uint32_t entry = find_name(&solver->names, name_of(request->lit));
  request->is_flippable = entry == UNNAMED;
  if (!is_node(entry) && (request->only_asks || !request->is_flippable)) return;
  variable node = variable_of(watch__mention_literal(solver, request->lit));
  request->is_flippable = watch__is_flippable(formula, &solver->flips, node);
  if (request->is_flippable && !request->only_asks) watch__flip(formula, &solver->flips, node);
}

static bool answer_flip(watch_solver *solver, struct flip_request request) {
  return !check_current_model(solver) && watch__is_askable(solver, request.lit) &&
         !watch__guarded(solver, try_flip, &request) && request.is_flippable;
}

bool watch_flip(watch_solver *solver, int32_t lit) {
  return answer_flip(solver, (struct flip_request){.lit = lit});
}

bool watch_flippable(watch_solver *solver, int32_t lit) {
  return answer_flip(solver, (struct flip_request){.lit = lit, .only_asks = true});
}

struct shrink_request {
  int32_t *literals;
  size_t *count;
};

static bool is_known(const watch_solver *solver, int32_t lit) {
  uint32_t entry = find_name(&solver->names, name_of(lit));
  return entry != UNNAMED && !is_released(entry);
}

static void shrink_model(watch_solver *solver, void *argument) {
  const struct shrink_request *request = argument;
  int32_t *literals = request->literals;
  literal_vector given = {0};
  for (size_t i = 0; i < *request->count; i++)
    PUSH(memory_of(solver), given, watch__find_literal(solver, literals[i]));
  watch__keep_needed(formula_of(solver), &solver->flips, &solver->assumed, &given);
  size_t kept = 0;
  for (size_t i = 0; i < given.size; i++)
    if (given.at[i] != NO_LITERAL && is_known(solver, literals[i]))
      literals[kept++] = watch__model_has(solver, given.at[i]) ? literals[i] : -literals[i];
  *request->count = kept;
  RELEASE(memory_of(solver), given);
}

watch_status watch_shrink_model(watch_solver *solver, int32_t *literals, size_t *count) {
  watch_status refusal = check_current_model(solver);
  if (refusal) return refusal;
  if (!count) return watch__report(solver, WATCH_ERROR_VALUE, "the count is a null pointer");
  if (!watch__check_literals(solver, literals, *count)) return solver->error;
  return watch__guarded(solver, shrink_model, &(struct shrink_request){literals, count});
}
