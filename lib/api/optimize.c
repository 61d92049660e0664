/* The call that optimises. An ordinary solve comes first, and gives a core or a first model. The
 * rest runs on a copy of the handle, where assumptions and bounds are plain facts that simplify the
 * formula, and whose release leaves none of them behind. */
#include "api/solver.h"
#include "optimize/optimizer.h"

struct request {
  watch_solver *solver, *copy;
  struct given_terms terms;
  bool maximize;
  struct model_callback callback;
  watch_result result;
};

static void take_over_statistics(const struct request *request) {
  engine_of(request->solver)->stats = engine_of(request->copy)->stats;
}

/* A constant's node may be recycled, and must then read as false. */
static bool keep_model(struct request *request, struct formula *source, struct wide cost) {
  watch_solver *solver = request->solver;
  for (variable node = 0; node < solver->best.size; node++)
    solver->best.at[node] = variable_of(representative(&solver->formula, positive(node))) == node &&
                            watch_evaluate(source, positive(node)) == IS_TRUE;
  source->engine.stats.ticks += solver->best.size / 2;
  solver->best_value = request->maximize ? wide_negate(cost) : cost;
  return watch_show_model(solver, request->callback);
}

static bool keep_better_model(void *context, struct wide cost) {
  struct request *request = context;
  take_over_statistics(request);
  return keep_model(request, &request->copy->formula, cost);
}

/* The callback belongs to the caller's handle, which it may read, or break. */
static int poll_caller(void *context) {
  const struct request *request = context;
  const struct host *host = &engine_of(request->solver)->host;
  take_over_statistics(request);
  return (host->terminate && host->terminate(host->terminate_context)) || request->solver->broken;
}

static void optimize_copy(watch_solver *copy, void *argument) {
  struct request *request = argument;
  struct formula *formula = &copy->formula;
  watch_set_terminate(copy, request, poll_caller);
  watch_set_learn(copy, NULL, 0, NULL);
  formula->preferred.size = 0;
  for (size_t i = 0; i < copy->assumed.size; i++) watch_stage_unit(formula, copy->assumed.at[i]);
  struct wide best = request->solver->best_value;
  struct optimizer optimizer = {.formula = formula,
                                .objective = &copy->objective,
                                .visit = keep_better_model,
                                .context = request,
                                .upper = request->maximize ? wide_negate(best) : best};
  if (watch_optimize_formula(&optimizer)) request->result = WATCH_OPTIMAL;
}

static void improve_on_copy(watch_solver *solver, struct request *request) {
  request->copy = watch_copy_handle(solver, memory_of(solver)->used_bytes);
  if (!request->copy) watch_out_of_memory(memory_of(solver));
  engine_of(request->copy)->options.log = false;
  if (watch_guarded(request->copy, optimize_copy, request))
    watch_report(solver, request->copy->error, "%s", request->copy->message);
  take_over_statistics(request);
  engine_of(solver)->host.scan_fault = engine_of(request->copy)->host.scan_fault;
  watch_release(request->copy);
}

static void optimize(watch_solver *solver, void *argument) {
  struct request *request = argument;
  struct formula *formula = &solver->formula;
  struct sum *objective = &solver->objective;
  start_sum(objective, wide_of(0));
  watch_import_terms(solver, &request->terms, request->maximize, objective);
  watch_merge_terms(memory_of(solver), objective, &formula->engine.keys);
  request->result = watch_run_next_query(solver);
  if (request->result != WATCH_SAT) return;
  RESERVE(memory_of(solver), solver->best, formula->nodes.size);
  solver->best.size = formula->nodes.size;
  formula->engine.stats.better_models++;
  if (keep_model(request, formula, watch_cost_of_model(formula, objective)))
    improve_on_copy(solver, request);
}

watch_result watch_optimize(watch_solver *solver, watch_goal goal, const int32_t *literals,
                            const int64_t *coefficients, size_t count, void *context,
                            watch_model_callback *callback) {
  if (!watch_begin_solve(solver) || !watch_check_literals(solver, literals, count))
    return WATCH_UNKNOWN;
  if (goal != WATCH_MINIMIZE && goal != WATCH_MAXIMIZE)
    watch_refuse_constraint(solver, "the goal is neither to minimise nor to maximise");
  if (is_recording(&engine_of(solver)->proof))
    watch_report(solver, WATCH_ERROR_PROOF,
                 "a clausal proof or log cannot show a linear objective");
  struct request request = {.solver = solver,
                            .terms = {literals, coefficients, count},
                            .maximize = goal == WATCH_MAXIMIZE,
                            .callback = {callback, context}};
  if (solver->broken || !watch_finish_solve(solver, optimize, &request)) return WATCH_UNKNOWN;
  solver->answer = request.result == WATCH_OPTIMAL ? WATCH_SAT : request.result;
  return request.result;
}

static bool has_objective_value(watch_solver *solver) {
  if (!solver || !watch_check_model(solver)) return false;
  if (!solver->best.size)
    watch_report(solver, WATCH_ERROR_STATE, "the model is not that of an optimisation");
  return solver->best.size;
}

const char *watch_objective_text(watch_solver *solver) {
  if (!has_objective_value(solver)) return NULL;
  watch_wide_text(solver->best_value, solver->objective_text);
  return solver->objective_text;
}

bool watch_objective_value(watch_solver *solver, int64_t *value) {
  if (!has_objective_value(solver)) return false;
  if (!wide_fits(solver->best_value)) {
    watch_report(solver, WATCH_ERROR_VALUE, "the objective's value %s does not fit 64 bits",
                 watch_objective_text(solver));
    return false;
  }
  if (value) *value = narrow_of(solver->best_value);
  return true;
}
