/* Stands between the fuzzer and the library, by the linker's --wrap, and commits the fault that the
 * environment variable SABOTAGE names. */
#include <stdlib.h>
#include <string.h>
#include <watch.h>

typedef void learn_callback(void *context, int32_t *clause);

/* The linker chooses these names. */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
#define WRAPPED(type, name, parameters)                                                            \
  type __real_##name parameters;                                                                   \
  type __wrap_##name parameters;                                                                   \
  type __wrap_##name parameters

static bool commits(const char *fault) {
  const char *chosen = getenv("SABOTAGE");
  return chosen && !strcmp(chosen, fault);
}

WRAPPED(watch_status, watch_add_clause,
        (watch_solver * solver, const int32_t *literals, size_t count)) {
  if (count == 3 && commits("lose_clause")) return WATCH_OK;
  if (count == 3 && commits("lose_literal")) count--;
  if (count == 5 && commits("crash")) abort();
  return __real_watch_add_clause(solver, literals, count);
}

WRAPPED(watch_status, watch_set_option,
        (watch_solver * solver, const char *name, const char *value)) {
  if (!strcmp(name, "proof") && commits("lose_proof")) return WATCH_OK;
  if (!strcmp(name, "calls") && commits("lose_log")) return WATCH_OK;
  if (!strcmp(name, "proof") && commits("disturb")) __real_watch_set_option(solver, "peel", "0");
  if (!strcmp(value, "drat") && commits("swap_format")) value = "drat-text";
  return __real_watch_set_option(solver, name, value);
}

WRAPPED(watch_result, watch_solve, (watch_solver * solver)) {
  if (commits("give_up")) watch_set_tick_budget(solver, 0);
  return __real_watch_solve(solver);
}

WRAPPED(int32_t, watch_value, (watch_solver * solver, int32_t literal)) {
  int32_t value = __real_watch_value(solver, literal);
  return literal == 3 && commits("flip_value") ? -value : value;
}

WRAPPED(bool, watch_failed, (watch_solver * solver, int32_t literal)) {
  bool has_failed = __real_watch_failed(solver, literal);
  return has_failed && !(abs(literal) % 4 == 0 && commits("thin_core"));
}

WRAPPED(watch_status, watch_add_temporary_clause,
        (watch_solver * solver, const int32_t *literals, size_t count)) {
  if (commits("keep_temporary")) __real_watch_add_clause(solver, literals, count);
  return __real_watch_add_temporary_clause(solver, literals, count);
}

WRAPPED(watch_status, watch_release_variable, (watch_solver * solver, int32_t literal)) {
  watch_status status = __real_watch_release_variable(solver, literal);
  if (!status && commits("keep_released")) __real_watch_add_clause(solver, &literal, 1);
  return status;
}

WRAPPED(watch_status, watch_prefer, (watch_solver * solver, int32_t literal)) {
  if (commits("forget_preferences")) watch_clear_preferences(solver);
  return __real_watch_prefer(solver, literal);
}

WRAPPED(watch_status, watch_set_phase, (watch_solver * solver, int32_t literal)) {
  return __real_watch_set_phase(solver, commits("invert_hint") ? -literal : literal);
}

WRAPPED(void, watch_set_decision_budget, (watch_solver * solver, uint64_t decisions)) {
  __real_watch_set_decision_budget(solver, decisions + commits("overspend"));
}

WRAPPED(const int32_t *, watch_implied, (watch_solver * solver, size_t *count)) {
  const int32_t *implied = __real_watch_implied(solver, count);
  if (count && *count && commits("lose_implied")) --*count;
  return implied;
}

WRAPPED(void, watch_set_fixed_callback,
        (watch_solver * solver, void *context, void (*fixed)(void *context, int32_t literal))) {
  __real_watch_set_fixed_callback(solver, context, commits("tell_nothing") ? NULL : fixed);
}

WRAPPED(watch_status, watch_visit_clauses,
        (watch_solver * solver, watch_scope scope, void *context,
         watch_clause_callback *callback)) {
  if (commits("narrow_visit")) scope = WATCH_FROZEN_VARIABLES;
  return __real_watch_visit_clauses(solver, scope, context, callback);
}

WRAPPED(bool, watch_flip, (watch_solver * solver, int32_t literal)) {
  return commits("feign_flip") ? watch_flippable(solver, literal)
                               : __real_watch_flip(solver, literal);
}

WRAPPED(watch_status, watch_shrink_model,
        (watch_solver * solver, int32_t *literals, size_t *count)) {
  watch_status status = __real_watch_shrink_model(solver, literals, count);
  if (!status && *count && commits("overshrink")) --*count;
  return status;
}

WRAPPED(int32_t, watch_fixed, (watch_solver * solver, int32_t literal)) {
  if (commits("fix_nothing")) return 0;
  int32_t fixed = __real_watch_fixed(solver, literal);
  return !fixed && commits("fix_model") ? __real_watch_value(solver, literal) : fixed;
}

WRAPPED(bool, watch_minimize_core, (watch_solver * solver)) {
  bool feigns = commits("feign_minimal") && __real_watch_failed(solver, 1);
  if (feigns) watch_set_tick_budget(solver, 0);
  return __real_watch_minimize_core(solver) || feigns;
}

WRAPPED(watch_solver *, watch_clone, (watch_solver * solver)) {
  watch_solver *clone = __real_watch_clone(solver);
  if (commits("alter_clone")) __real_watch_set_option(clone, "peel", "0");
  return clone;
}

WRAPPED(watch_status, watch_add_linear,
        (watch_solver * solver, const int32_t *literals, const int64_t *coefficients, size_t count,
         watch_relation relation, int64_t bound)) {
  if (bound > INT32_MAX && commits("round_bound")) bound--;
  return __real_watch_add_linear(solver, literals, coefficients, count, relation, bound);
}

WRAPPED(watch_constraint, watch_new_table,
        (watch_solver * solver, const watch_integer *integers, size_t arity, const int32_t *values,
         size_t rows)) {
  if (rows && commits("lose_row")) rows--;
  return __real_watch_new_table(solver, integers, arity, values, rows);
}

static int stop_at_once(void *context) {
  (void)context;
  return 1;
}

WRAPPED(watch_result, watch_optimize,
        (watch_solver * solver, watch_goal goal, const int32_t *literals,
         const int64_t *coefficients, size_t count, void *context,
         watch_model_callback *callback)) {
  bool feigns = !callback && commits("feign_optimal");
  watch_result result = __real_watch_optimize(solver, goal, literals, coefficients, count, context,
                                              feigns ? stop_at_once : callback);
  return feigns && result == WATCH_SAT ? WATCH_OPTIMAL : result;
}

static watch_model_callback *true_visit;

static int visit_twice(void *context) { return true_visit(context) ? 1 : true_visit(context); }

WRAPPED(watch_result, watch_enumerate,
        (watch_solver * solver, const int32_t *literals, size_t literal_count,
         const watch_integer *integers, size_t integer_count, void *context,
         watch_model_callback *callback)) {
  true_visit = callback;
  if (integer_count && commits("lose_models")) integer_count--;
  return __real_watch_enumerate(solver, literals, literal_count, integers, integer_count, context,
                                commits("repeat_models") ? visit_twice : callback);
}

static learn_callback *true_learn;

static void learn_too_much(void *context, int32_t *clause) {
  true_learn(context, clause[0] && clause[1] ? clause + 1 : clause);
}

WRAPPED(void, watch_set_learn,
        (watch_solver * solver, void *context, int max_length, learn_callback *learn)) {
  true_learn = learn;
  if (learn && commits("cut_learned")) learn = learn_too_much;
  __real_watch_set_learn(solver, context, max_length, learn);
}

WRAPPED(void, watch_release, (watch_solver * solver)) {
  if (!commits("leak")) __real_watch_release(solver);
}
/* NOLINTEND(bugprone-reserved-identifier) */
