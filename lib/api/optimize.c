/* The call that optimises. An ordinary solve comes first, and gives a core or a first model. The
 * later models are found in copies of the formula, so the handle keeps the best in full. */
#include "api/solver.h"
#include "optimize/optimizer.h"

struct optimize_request {
  watch_solver *solver;
  struct given_terms terms;
  bool maximize;
  struct model_callback callback;
  watch_result result;
};

/* Only nodes that represent themselves are stored with their value. The node of a fixed variable
 * may be reused for a new one, which must read as false. */
static bool keep_model(void *context, struct formula *source, struct wide cost) {
  const struct optimize_request *request = context;
  watch_solver *solver = request->solver;
  RESERVE(memory_of(solver), solver->best, formula_of(solver)->nodes.size - solver->best.size);
  solver->best.size = formula_of(solver)->nodes.size;
  for (variable node = 0; node < solver->best.size; node++)
    solver->best.at[node] =
        variable_of(representative(formula_of(solver), positive(node))) == node &&
        watch__evaluate(source, positive(node)) == IS_TRUE;
  source->engine.stats.ticks += solver->best.size / 2;
  solver->best_value = request->maximize ? wide_negate(cost) : cost;
  return watch__show_model(solver, request->callback);
}

static void optimize(watch_solver *solver, void *argument) {
  struct optimize_request *request = argument;
  struct optimization optimization = {
      .problem = &solver->problem, .visit = keep_model, .context = request};
  watch__import_terms(solver, &request->terms, request->maximize, &optimization.objective);
  watch__merge_terms(memory_of(solver), &optimization.objective, &engine_of(solver)->keys);
  request->result = watch__run_next_query(solver);
  if (request->result == WATCH_SAT && watch__optimize_formula(&optimization, &solver->assumed))
    request->result = WATCH_OPTIMAL;
  RELEASE(memory_of(solver), optimization.objective.terms);
}

watch_result watch_optimize(watch_solver *solver, watch_goal goal, const int32_t *literals,
                            const int64_t *coefficients, size_t count, void *context,
                            watch_model_callback *callback) {
  if (!watch__begin_solve(solver) || !watch__check_literals(solver, literals, count))
    return WATCH_UNKNOWN;
  if (goal != WATCH_MINIMIZE && goal != WATCH_MAXIMIZE)
    watch__refuse_constraint(solver, "the goal is neither to minimise nor to maximise");
  if (is_recording(&engine_of(solver)->proof))
    watch__report(solver, WATCH_ERROR_PROOF,
                  "a clausal proof or log cannot show a linear objective");
  struct optimize_request request = {.solver = solver,
                                     .terms = {literals, coefficients, count},
                                     .maximize = goal == WATCH_MAXIMIZE,
                                     .callback = {callback, context}};
  if (solver->broken || !watch__finish_solve(solver, optimize, &request)) return WATCH_UNKNOWN;
  solver->answer = request.result == WATCH_OPTIMAL ? WATCH_SAT : request.result;
  return request.result;
}

static bool has_objective_value(watch_solver *solver) {
  if (!solver || !watch__check_model(solver)) return false;
  if (!solver->best.size)
    watch__report(solver, WATCH_ERROR_STATE, "the model is not that of an optimisation");
  return solver->best.size;
}

const char *watch_objective_text(watch_solver *solver) {
  if (!has_objective_value(solver)) return NULL;
  watch__wide_text(solver->best_value, solver->objective_text);
  return solver->objective_text;
}

bool watch_objective_value(watch_solver *solver, int64_t *value) {
  if (!has_objective_value(solver)) return false;
  if (!wide_fits(solver->best_value)) {
    watch__report(solver, WATCH_ERROR_VALUE, "the objective's value %s does not fit 64 bits",
                  watch_objective_text(solver));
    return false;
  }
  if (value) *value = narrow_of(solver->best_value);
  return true;
}
