/* The call that optimises. An ordinary solve comes first, and gives a core or a first model. The
 * search goes on after each better model, often in a copy of the formula, so the handle keeps the
 * value of every node in the best one. */
#include "api/solver.h"
#include "optimize/optimizer.h"

struct optimize_request {
  watch_solver *solver;
  struct given_terms terms;
  bool maximize;
  struct model_callback callback;
  watch_result result;
};

static void evaluate_best(watch_solver *solver, struct formula *source) {
  for (variable node = 0; node < solver->best.size; node++) {
    solver->best.at[node] = watch__evaluate(source, positive(node)) == IS_TRUE;
    spend_ticks(&source->engine, node % 2);
  }
}

static void copy_best(watch_solver *solver, const literal_vector *literals) {
  for (size_t i = 0; i < literals->size; i++)
    if (variable_of(literals->at[i]) < solver->best.size)
      solver->best.at[variable_of(literals->at[i])] = !is_negative(literals->at[i]);
}

static bool keep_model(void *context, struct model_source source, struct wide cost) {
  const struct optimize_request *request = context;
  watch_solver *solver = request->solver;
  RESERVE(memory_of(solver), solver->best, formula_of(solver)->nodes.size - solver->best.size);
  solver->best.size = formula_of(solver)->nodes.size;
  if (source.formula)
    evaluate_best(solver, source.formula);
  else
    copy_best(solver, source.literals);
  solver->best_value = request->maximize ? wide_negate(cost) : cost;
  return watch__show_model(solver, request->callback);
}

static void keep_bound(void *context, struct wide bound) {
  const struct optimize_request *request = context;
  watch_solver *solver = request->solver;
  solver->bound.value = request->maximize ? wide_negate(bound) : bound;
  solver->bound.known = true;
  if (solver->bound.callback && !solver->broken) solver->bound.callback(solver->bound.context);
}

/* The model is read through representatives, and a later solve may have made a new helper the
 * representative of a caller's variable. The node of a fixed variable may be reused for a new one,
 * which must read as false. */
static void move_model_to_representatives(watch_solver *solver) {
  const struct formula *formula = formula_of(solver);
  while (solver->best.size < formula->nodes.size) PUSH(memory_of(solver), solver->best, false);
  for (variable node = 0; node < solver->best.size; node++) {
    literal equal = representative(formula, positive(node));
    if (variable_of(equal) == node) continue;
    if (variable_of(equal) && formula->nodes.at[node].name > 0)
      solver->best.at[variable_of(equal)] = solver->best.at[node] != is_negative(equal);
    solver->best.at[node] = false;
  }
}

static void optimize(watch_solver *solver, void *argument) {
  struct optimize_request *request = argument;
  struct optimization optimization = {.problem = &solver->problem,
                                      .team = &solver->team,
                                      .assumptions = &solver->assumed,
                                      .visit_model = keep_model,
                                      .visit_bound = keep_bound,
                                      .context = request};
  watch__import_terms(solver, &request->terms, request->maximize, &optimization.objective);
  watch__merge_terms(memory_of(solver), &optimization.objective, &engine_of(solver)->keys);
  uint64_t start = search_ticks(&engine_of(solver)->stats);
  request->result = watch__run_next_query(solver);
  optimization.first_ticks = search_ticks(&engine_of(solver)->stats) - start;
  if (request->result == WATCH_SAT) {
    if (watch__optimize_formula(&optimization)) request->result = WATCH_OPTIMAL;
    move_model_to_representatives(solver);
  }
  RELEASE(memory_of(solver), optimization.objective.terms);
}

watch_result watch_optimize(watch_solver *solver, watch_goal goal, const int32_t *literals,
                            const int64_t *coefficients, size_t count, void *context,
                            watch_model_callback *callback) {
  if (!check_changeable(solver) && !watch__check_never_propagated(solver)) return WATCH_UNKNOWN;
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

static bool has_objective_bound(watch_solver *solver) {
  if (!solver || solver->broken) return false;
  if (!solver->bound.known)
    watch__report(solver, WATCH_ERROR_STATE,
                  "there is no bound: the last solve was no optimisation that found a model");
  return solver->bound.known;
}

static const char *decimal_text(struct wide number, char *text) {
  watch__wide_text(number, text);
  return text;
}

static bool give_narrow(watch_solver *solver, const char *what, struct wide number, int64_t *out) {
  char text[WIDE_TEXT_BYTES];
  if (!wide_fits(number))
    watch__report(solver, WATCH_ERROR_VALUE, "the objective's %s %s does not fit 64 bits", what,
                  decimal_text(number, text));
  else if (out)
    *out = narrow_of(number);
  return wide_fits(number);
}

const char *watch_objective_text(watch_solver *solver) {
  return has_objective_value(solver) ? decimal_text(solver->best_value, solver->objective_text)
                                     : NULL;
}

bool watch_objective_value(watch_solver *solver, int64_t *value) {
  return has_objective_value(solver) && give_narrow(solver, "value", solver->best_value, value);
}

const char *watch_objective_bound_text(watch_solver *solver) {
  return has_objective_bound(solver) ? decimal_text(solver->bound.value, solver->bound.text) : NULL;
}

bool watch_objective_bound(watch_solver *solver, int64_t *bound) {
  return has_objective_bound(solver) && give_narrow(solver, "bound", solver->bound.value, bound);
}

void watch_set_bound_callback(watch_solver *solver, void *context,
                              void (*callback)(void *context)) {
  if (!solver) return;
  solver->bound.callback = callback;
  solver->bound.context = context;
}
