/* The table of calls. Each row becomes a function. */
#include "support/api_calls.h"

#include "support/memory.h"

static const int32_t spare[] = {API_SPARE}, ones[] = {1};
static const uint32_t first[] = {1};

static bool was_made(watch_solver *clone) {
  bool exists = clone;
  watch_release(clone);
  return exists;
}

static bool interrupt_briefly(watch_solver *solver) {
  watch_interrupt(solver);
  bool was_interrupted = watch_interrupted(solver);
  watch_clear_interrupt(solver);
  return was_interrupted;
}

/* The calls that need a propagator bring their own. propagator_errors_test.c has the other cases.
 */
static bool connects(watch_solver *solver) {
  return !watch_connect_propagator(solver, NULL,
                                   &(watch_propagator){.size = sizeof(watch_propagator)});
}

static int ignore_clause(void *context, const int32_t *literals, size_t count) {
  (void)context, (void)literals, (void)count;
  return 0;
}

/* clang-format off */
#define API_CALLS(CALL) \
  CALL(error, NOTHING, (watch_error(solver), solver)) \
  CALL(error_message, NOTHING, watch_error_message(solver) && solver) \
  CALL(get_option, NOTHING, watch_get_option(solver, "proof")) \
  CALL(get_statistic, NOTHING, (watch_get_statistic(solver, "solves"), solver)) \
  CALL(set_terminate, NOTHING, (watch_set_terminate(solver, NULL, NULL), solver)) \
  CALL(set_learn, NOTHING, (watch_set_learn(solver, NULL, 0, NULL), solver)) \
  CALL(set_export, NOTHING, (watch_set_export(solver, NULL, 0, NULL), solver)) \
  CALL(set_import, NOTHING, (watch_set_import(solver, NULL, NULL), solver)) \
  CALL(set_bound_callback, NOTHING, (watch_set_bound_callback(solver, NULL, NULL), solver)) \
  CALL(interrupt, NOTHING, interrupt_briefly(solver)) \
  CALL(clear_interrupt, NOTHING, (watch_clear_interrupt(solver), solver)) \
  CALL(interrupted, NOTHING, !watch_interrupted(solver) && solver) \
  CALL(set_fixed_callback, NOTHING, (watch_set_fixed_callback(solver, NULL, NULL), solver)) \
  CALL(size, NOTHING, (watch_size(solver, WATCH_ACTIVE_VARIABLES), solver)) \
  CALL(frozen, NO_CALLBACK, !watch_frozen(solver, API_SPARE) && !watch_error(solver)) \
  CALL(implied, PROPAGATION, watch_implied(solver, &(size_t){0})) \
  CALL(assumed, NO_CALLBACK, watch_assumed(solver, API_ASSUMED)) \
  CALL(fixed, NO_CALLBACK, watch_fixed(solver, API_TRUE)) \
  CALL(value, MODEL, watch_value(solver, API_TRUE)) \
  CALL(integer_value, MODEL, watch_integer_value(solver, 1)) \
  CALL(objective_text, OBJECTIVE, watch_objective_text(solver)) \
  CALL(objective_value, OBJECTIVE, watch_objective_value(solver, &(int64_t){0})) \
  CALL(objective_bound_text, BOUND, watch_objective_bound_text(solver)) \
  CALL(objective_bound, BOUND, watch_objective_bound(solver, &(int64_t){0})) \
  CALL(failed, CORE, watch_failed(solver, API_ASSUMED)) \
  CALL(temporary_failed, CORE, watch_temporary_failed(solver)) \
  CALL(minimize_core, TO_CHANGE_CORE, watch_minimize_core(solver)) \
  CALL(clone, TO_CHANGE, was_made(watch_clone(solver))) \
  CALL(add, TO_CHANGE, !watch_add(solver, API_SPARE)) \
  CALL(add_clause, TO_CHANGE, !watch_add_clause(solver, spare, 1)) \
  CALL(add_temporary_clause, TO_CHANGE, !watch_add_temporary_clause(solver, spare, 1)) \
  CALL(assume, TO_CHANGE, !watch_assume(solver, API_SPARE)) \
  CALL(release_variable, TO_CHANGE, !watch_release_variable(solver, API_SPARE)) \
  CALL(prefer, TO_CHANGE, !watch_prefer(solver, API_SPARE)) \
  CALL(clear_preferences, TO_CHANGE, !watch_clear_preferences(solver)) \
  CALL(set_conflict_budget, TO_CHANGE, \
       (watch_set_conflict_budget(solver, 1), !watch_error(solver))) \
  CALL(set_tick_budget, TO_CHANGE, (watch_set_tick_budget(solver, 1), !watch_error(solver))) \
  CALL(set_decision_budget, TO_CHANGE, \
       (watch_set_decision_budget(solver, 1), !watch_error(solver))) \
  CALL(set_propagation_budget, TO_CHANGE, \
       (watch_set_propagation_budget(solver, 1), !watch_error(solver))) \
  CALL(set_phase, TO_CHANGE, !watch_set_phase(solver, API_SPARE)) \
  CALL(clear_phase, TO_CHANGE, !watch_clear_phase(solver, API_SPARE)) \
  CALL(freeze, TO_CHANGE, !watch_freeze(solver, API_SPARE)) \
  CALL(melt, TO_CHANGE, (watch_freeze(solver, API_SPARE), !watch_melt(solver, API_SPARE))) \
  CALL(visit_clauses, TO_COPY_CLAUSES, \
       !watch_visit_clauses(solver, WATCH_ALL_VARIABLES, NULL, ignore_clause)) \
  CALL(flip, TO_CHANGE_MODEL, watch_flip(solver, API_SPARE)) \
  CALL(flippable, TO_CHANGE_MODEL, watch_flippable(solver, API_SPARE)) \
  CALL(shrink_model, TO_CHANGE_MODEL, \
       !watch_shrink_model(solver, (int32_t[]){API_TRUE}, &(size_t){1})) \
  CALL(set_scan, TO_CHANGE, !watch_set_scan(solver, NULL, NULL)) \
  CALL(set_option, TO_CHANGE, !watch_set_option(solver, "seed", "1")) \
  CALL(diversify, TO_CHANGE, !watch_diversify(solver, 1)) \
  CALL(add_xor, TO_CHANGE, !watch_add_xor(solver, spare, 1)) \
  CALL(add_linear, TO_CHANGE, !watch_add_linear(solver, spare, NULL, 1, WATCH_AT_LEAST, 1)) \
  CALL(add_guarded_linear, TO_CHANGE, \
       !watch_add_guarded_linear(solver, API_TRUE, spare, NULL, 1, WATCH_AT_LEAST, 1)) \
  CALL(new_range, TO_CHANGE, watch_new_range(solver, 1, 2)) \
  CALL(new_set, TO_CHANGE, watch_new_set(solver, ones, 1)) \
  CALL(name_value, TO_CHANGE, !watch_name_value(solver, API_SPARE, 1, 1)) \
  CALL(new_element, TO_CHANGE, watch_new_element(solver, first, 1, 1, 1)) \
  CALL(new_table, TO_CHANGE, watch_new_table(solver, first, 1, ones, 1)) \
  CALL(new_count, TO_CHANGE, watch_new_count(solver, first, ones, 1, WATCH_AT_MOST, 1)) \
  CALL(add_constraint, TO_CHANGE, !watch_add_constraint(solver, 1)) \
  CALL(add_or, TO_CHANGE, !watch_add_or(solver, spare, 1, first, 1)) \
  CALL(connect_propagator, TO_CHANGE, connects(solver)) \
  CALL(disconnect_propagator, TO_CHANGE, (connects(solver), !watch_disconnect_propagator(solver))) \
  CALL(observe, TO_CHANGE, (connects(solver), !watch_observe(solver, API_SPARE))) \
  CALL(unobserve, TO_CHANGE, (connects(solver), !watch_unobserve(solver, API_SPARE))) \
  CALL(unobserve_all, TO_CHANGE, (connects(solver), !watch_unobserve_all(solver))) \
  CALL(force_backtrack, TO_CHANGE, (connects(solver), !watch_force_backtrack(solver, 0))) \
  CALL(is_decision, TO_CHANGE, \
       (connects(solver), !watch_is_decision(solver, API_TRUE) && !watch_error(solver))) \
  CALL(solve, TO_SOLVE, watch_solve(solver)) \
  CALL(propagate, TO_SOLVE, (watch_propagate(solver), !watch_error(solver))) \
  CALL(simplify, TO_SOLVE, (watch_simplify(solver, 1), !watch_error(solver))) \
  CALL(optimize, TO_SOLVE, watch_optimize(solver, WATCH_MAXIMIZE, spare, NULL, 1, NULL, NULL)) \
  CALL(enumerate, TO_SOLVE, watch_enumerate(solver, spare, 1, first, 1, NULL, NULL))
/* clang-format on */

#define DEFINE_CALL(name, need, success)                                                           \
  static bool call_##name(watch_solver *solver) { return success; }
API_CALLS(DEFINE_CALL)

const struct api_call *api_call(size_t index) {
#define DESCRIBE_CALL(name, need, success) {"watch_" #name, NEEDS_##need, call_##name},
  static const struct api_call calls[] = {API_CALLS(DESCRIBE_CALL)};
  return index < COUNT_OF(calls) ? &calls[index] : NULL;
}
