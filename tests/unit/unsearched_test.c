/* Propagation and simplification without search, visits to the clauses, and fixed literals. */
#include "unit/formulas.h"
#include "unit/harness.h"

/* ---- Propagation ---- */

static watch_result propagate(watch_solver *solver, const struct literals *assumptions) {
  for (size_t i = 0; i < assumptions->count; i++) watch_assume(solver, assumptions->items[i]);
  return watch_propagate(solver);
}

static void expect_implied(watch_solver *solver, const struct literals *expected) {
  size_t count;
  const int32_t *implied = watch_implied(solver, &count);
  ck_assert_ptr_nonnull(implied);
  ck_assert_uint_eq(count, expected->count);
  for (size_t i = 0; i < count; i++) ck_assert(literals_contain(expected, implied[i]));
}

/* 3 and 4 are the same gate, and 6 is the conjunction of 3 and 5. */
static watch_solver *new_circuit(void) {
  watch_solver *solver = watch_new();
  struct literals formula = {0};
  add_and_gate(&formula, 3, 1, 2);
  add_and_gate(&formula, 4, 1, 2);
  add_and_gate(&formula, 6, 3, 5);
  load(solver, formula);
  return solver;
}

START_TEST(propagation_reaches_sleeping_inlined_and_merged_gates_without_a_decision) {
  watch_solver *solver = new_circuit();
  ck_assert_int_eq(propagate(solver, LITERALS(6)), WATCH_UNKNOWN);
  expect_implied(solver, LITERALS(1, 2, 3, 4, 5, 6));
  ck_assert_int_eq(propagate(solver, LITERALS(-1)), WATCH_UNKNOWN);
  expect_implied(solver, LITERALS(-1, -3, -4, -6));
  ck_assert_int_eq(propagate(solver, NO_LITERALS), WATCH_UNKNOWN);
  expect_implied(solver, NO_LITERALS);
  ck_assert_uint_eq(statistic(solver, "decisions"), 0);
  watch_release(solver);
}
END_TEST

START_TEST(propagation_leaves_out_what_is_fixed_and_sees_temporary_clauses) {
  watch_solver *solver = new_circuit();
  ADD(solver, 1, 0);
  ADD_TEMPORARY(solver, -2, -5);
  ck_assert_int_eq(propagate(solver, LITERALS(1, 2)), WATCH_UNKNOWN);
  expect_implied(solver, LITERALS(2, 3, 4, -5, -6));
  watch_release(solver);
}
END_TEST

START_TEST(a_conflict_of_propagation_has_a_core) {
  watch_solver *solver = new_circuit();
  ck_assert_int_eq(propagate(solver, LITERALS(7, 6, -4)), WATCH_UNSAT);
  ck_assert(watch_failed(solver, 6) && watch_failed(solver, -4) && !watch_failed(solver, 7));
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  watch_release(solver);
}
END_TEST

START_TEST(a_stopped_propagation_has_no_implied_literals) {
  watch_solver *solver = new_circuit();
  watch_set_tick_budget(solver, 0);
  ck_assert_int_eq(propagate(solver, LITERALS(6)), WATCH_UNKNOWN);
  size_t count = 1;
  ck_assert_ptr_null(watch_implied(solver, &count));
  ck_assert_uint_eq(count, 0);
  ck_assert_int_eq(watch_error(solver), WATCH_ERROR_STATE);
  watch_release(solver);
}
END_TEST

START_TEST(a_repeated_propagation_costs_what_it_touches) {
  enum { LENGTH = 20000, MOST_TICKS = 100 };
  watch_solver *solver = watch_new();
  load(solver, implication_chain(LENGTH, 0));
  propagate(solver, NO_LITERALS);
  uint64_t ticks = statistic(solver, "ticks");
  propagate(solver, LITERALS(LENGTH - 1));
  expect_implied(solver, LITERALS(LENGTH - 1, LENGTH));
  ck_assert_uint_lt(statistic(solver, "ticks") - ticks, MOST_TICKS);
  watch_release(solver);
}
END_TEST

/* ---- Simplifying and visiting ---- */

static int collect(void *formula, const int32_t *literals, size_t count) {
  for (size_t i = 0; i < count; i++) literals_push(formula, literals[i]);
  literals_push(formula, 0);
  return 0;
}

static struct literals visit(watch_solver *solver, watch_scope scope) {
  struct literals formula = {0};
  ck_assert_int_eq(watch_visit_clauses(solver, scope, &formula, collect), WATCH_OK);
  return formula;
}

static void expect_visit(watch_solver *solver, watch_scope scope, const struct literals *expected) {
  struct literals formula = visit(solver, scope);
  ck_assert(literals_equal(&formula, expected));
  literals_free(&formula);
}

START_TEST(freezing_is_counted_and_ends_with_a_release) {
  watch_solver *solver = watch_new();
  watch_freeze(solver, 1);
  watch_freeze(solver, -1);
  ck_assert_int_eq(watch_melt(solver, 1), WATCH_OK);
  ck_assert(watch_frozen(solver, -1));
  ck_assert_int_eq(watch_melt(solver, 1), WATCH_OK);
  ck_assert(!watch_frozen(solver, 1));
  ck_assert_int_eq(watch_melt(solver, 1), WATCH_ERROR_STATE);
  watch_freeze(solver, 1);
  watch_release_variable(solver, 1);
  ck_assert(!watch_frozen(solver, 1));
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  watch_release(solver);
}
END_TEST

START_TEST(simplifying_leaves_of_a_chain_only_its_frozen_ends) {
  enum { LENGTH = 50 };
  watch_solver *solver = watch_new();
  load(solver, implication_chain(LENGTH, 0));
  watch_freeze(solver, 1);
  watch_freeze(solver, LENGTH);
  ck_assert_uint_eq(watch_size(solver, WATCH_ACTIVE_VARIABLES), LENGTH);
  ck_assert_uint_eq(watch_size(solver, WATCH_IRREDUNDANT_CLAUSES), LENGTH - 1);
  ck_assert_int_eq(watch_simplify(solver, 1), WATCH_UNKNOWN);
  ck_assert_uint_eq(watch_size(solver, WATCH_ACTIVE_VARIABLES), 2);
  ck_assert_uint_eq(watch_size(solver, WATCH_IRREDUNDANT_CLAUSES), 1);
  ck_assert_uint_eq(watch_size(solver, WATCH_HIGHEST_VARIABLE), LENGTH);
  expect_visit(solver, WATCH_FROZEN_VARIABLES, LITERALS(-1, LENGTH, 0));
  ck_assert_uint_eq(statistic(solver, "decisions"), 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 20, -30), WATCH_UNSAT);
  watch_release(solver);
}
END_TEST

START_TEST(a_solve_spares_frozen_variables_until_they_are_melted) {
  enum { VARIABLES = 200 };
  for (int melts = 0; melts < 2; melts++) {
    watch_solver *solver = watch_new();
    set_option(solver, "factor", "0");
    shorten_intervals(solver, 1);
    load(solver, planted_formula(1, VARIABLES, 3 * VARIABLES, 3));
    for (int32_t i = 1; i <= VARIABLES; i++) watch_freeze(solver, i);
    for (int32_t i = 1; melts && i <= VARIABLES; i++) watch_melt(solver, i);
    ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
    ck_assert_int_eq(statistic(solver, "eliminated_variables") > 0, melts);
    watch_release(solver);
  }
}
END_TEST

START_TEST(a_visit_has_new_clauses_but_no_temporary_one_and_keeps_the_model) {
  watch_solver *solver = watch_new();
  ADD_TEMPORARY(solver, 1);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ADD(solver, -1, 0);
  ADD_TEMPORARY(solver, 2, 3);
  expect_visit(solver, WATCH_ALL_VARIABLES, LITERALS(-1, 0));
  ADD(solver, 1, 0);
  expect_visit(solver, WATCH_ALL_VARIABLES, LITERALS(0));
  ck_assert_int_eq(watch_value(solver, 1), 1);
  ck_assert_int_eq(watch_simplify(solver, 0), WATCH_UNSAT);
  watch_release(solver);
}
END_TEST

/* Factoring saves most of the clauses that say that no two pigeons share a hole. */
START_TEST(helpers_come_only_from_a_solve_and_are_numbered_after_the_highest_variable) {
  for (int solves = 0; solves < 2; solves++) {
    watch_solver *solver = watch_new();
    set_option(solver, "eliminate", "0");
    set_option(solver, "peel", "0"); /* optional variables are not factored */
    set_option(solver, "factor_effort", "1000");
    shorten_intervals(solver, 1);
    load(solver, guarded_pigeons(6));
    watch_freeze(solver, GUARD);
    watch_assume(solver, GUARD);
    watch_set_conflict_budget(solver, 100);
    ck_assert_int_eq(solves ? watch_solve(solver) : watch_simplify(solver, 2), WATCH_UNKNOWN);
    struct literals formula = visit(solver, WATCH_FROZEN_VARIABLES);
    ck_assert_int_eq(literals_mention(&formula, GUARD + 1), solves);
    watch_solver *copy = watch_new();
    load(copy, formula);
    ck_assert_int_eq(watch_solve(copy), WATCH_SAT);
    ck_assert_int_eq(SOLVE_ASSUMING(copy, GUARD), WATCH_UNSAT);
    watch_release(copy);

    watch_freeze(solver, INT32_MAX);
    struct literals unseen = {0};
    ck_assert_int_eq(watch_visit_clauses(solver, WATCH_ALL_VARIABLES, &unseen, collect),
                     solves ? WATCH_ERROR_STATE : WATCH_OK);
    ck_assert_int_eq(unseen.count == 0, solves);
    literals_free(&unseen);
    watch_release(solver);
  }
}
END_TEST

static int stop_at_once(void *visits, const int32_t *literals, size_t count) {
  (void)literals, (void)count;
  return ++*(int *)visits;
}

static int add_back(void *solver, const int32_t *literals, size_t count) {
  watch_add_clause(solver, literals, count);
  return 0;
}

START_TEST(a_visit_can_be_ended_and_refuses_misuse) {
  watch_solver *solver = new_circuit();
  int visits = 0;
  ck_assert_int_eq(watch_visit_clauses(solver, WATCH_ALL_VARIABLES, &visits, stop_at_once),
                   WATCH_OK);
  ck_assert_int_eq(visits, 1);
  ck_assert_int_eq(watch_visit_clauses(solver, WATCH_ALL_VARIABLES, NULL, NULL), WATCH_ERROR_VALUE);
  ck_assert_int_eq(watch_visit_clauses(solver, (watch_scope)2, NULL, collect), WATCH_ERROR_VALUE);
  ck_assert_int_eq(watch_visit_clauses(solver, WATCH_ALL_VARIABLES, solver, add_back),
                   WATCH_ERROR_CALLBACK);
  watch_release(solver);
}
END_TEST

START_TEST(the_learned_clauses_are_counted_and_an_unknown_measure_is_an_error) {
  watch_solver *solver = watch_new();
  load(solver, guarded_pigeons(6));
  ck_assert_uint_eq(watch_size(solver, WATCH_LEARNED_CLAUSES), 0);
  watch_set_conflict_budget(solver, 20);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNKNOWN);
  ck_assert_uint_gt(watch_size(solver, WATCH_LEARNED_CLAUSES), 0);
  ck_assert_uint_le(watch_size(solver, WATCH_LEARNED_CLAUSES), 20);
  ck_assert_uint_eq(watch_size(solver, (watch_measure)99), 0);
  ck_assert_int_eq(watch_error(solver), WATCH_ERROR_VALUE);
  watch_release(solver);
}
END_TEST

/* ---- Fixed literals ---- */

static void note_fixed(void *told, int32_t literal) { literals_push(told, literal); }

static void expect_told(struct literals *told, const struct literals *expected) {
  ck_assert_uint_eq(told->count, expected->count);
  for (size_t i = 0; i < expected->count; i++)
    ck_assert(literals_contain(told, expected->items[i]));
  literals_free(told);
  *told = (struct literals){0};
}

START_TEST(each_fixed_literal_is_told_once_and_so_is_an_alias_of_it) {
  watch_solver *solver = new_circuit();
  struct literals told = {0};
  watch_set_fixed_callback(solver, &told, note_fixed);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 3, 4), WATCH_SAT);
  ck_assert_uint_eq(statistic(solver, "hashed_gates"), 1);
  expect_told(&told, NO_LITERALS);
  ADD(solver, -1, 0);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  expect_told(&told, LITERALS(-1, -3, -4));
  ADD(solver, -1, 0, 1, 7, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 7), WATCH_SAT);
  expect_told(&told, LITERALS(7));
  watch_release(solver);
}
END_TEST

START_TEST(a_new_callback_hears_of_what_was_fixed_before_it) {
  watch_solver *solver = watch_new();
  ADD(solver, 1, 0, -2, 3, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 2), WATCH_SAT);
  ADD(solver, -2, 0);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  struct literals told = {0};
  watch_set_fixed_callback(solver, &told, note_fixed);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  expect_told(&told, LITERALS(1, -2));
  watch_release(solver);
}
END_TEST

static void interrupt_on_fixed(void *solver, int32_t literal) {
  (void)literal;
  watch_interrupt(solver);
}

START_TEST(a_long_solve_tells_of_fixed_literals_as_it_goes) {
  watch_solver *solver = watch_new();
  load(solver, guarded_pigeons(20));
  ADD(solver, GUARD, 0);
  watch_set_fixed_callback(solver, solver, interrupt_on_fixed);
  watch_set_conflict_budget(solver, 20000);
  ck_assert_int_eq(watch_solve(solver), WATCH_UNKNOWN);
  ck_assert_uint_lt(statistic(solver, "conflicts"), 20000);
  watch_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, propagation_reaches_sleeping_inlined_and_merged_gates_without_a_decision);
  tcase_add_test(tests, propagation_leaves_out_what_is_fixed_and_sees_temporary_clauses);
  tcase_add_test(tests, a_conflict_of_propagation_has_a_core);
  tcase_add_test(tests, a_stopped_propagation_has_no_implied_literals);
  tcase_add_test(tests, a_repeated_propagation_costs_what_it_touches);
  tcase_add_test(tests, freezing_is_counted_and_ends_with_a_release);
  tcase_add_test(tests, simplifying_leaves_of_a_chain_only_its_frozen_ends);
  tcase_add_test(tests, a_solve_spares_frozen_variables_until_they_are_melted);
  tcase_add_test(tests, a_visit_has_new_clauses_but_no_temporary_one_and_keeps_the_model);
  tcase_add_test(tests, helpers_come_only_from_a_solve_and_are_numbered_after_the_highest_variable);
  tcase_add_test(tests, a_visit_can_be_ended_and_refuses_misuse);
  tcase_add_test(tests, the_learned_clauses_are_counted_and_an_unknown_measure_is_an_error);
  tcase_add_test(tests, each_fixed_literal_is_told_once_and_so_is_an_alias_of_it);
  tcase_add_test(tests, a_new_callback_hears_of_what_was_fixed_before_it);
  tcase_add_test(tests, a_long_solve_tells_of_fixed_literals_as_it_goes);
}
