/* Phase hints, the budgets of decisions and of propagations, and the interrupt. */
#include "unit/formulas.h"
#include "unit/harness.h"

#include <signal.h>

static const char *const quick_or_not[] = {"0", "1"};

/* ---- Hints ---- */

START_TEST(a_free_variable_follows_its_hint_until_that_is_cleared) {
  watch_solver *solver = watch_new();
  watch_set_phase(solver, 1);
  for (int solves = 0; solves < 2; solves++) {
    ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
    ck_assert_int_eq(watch_value(solver, 1), 1);
  }
  watch_clear_phase(solver, -1);
  ck_assert_int_eq(watch_value(solver, 1), 1);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert_int_eq(watch_value(solver, 1), -1);
  watch_release(solver);
}
END_TEST

START_TEST(a_hint_gives_way_to_clauses_and_assumptions) {
  watch_solver *solver = watch_new();
  ADD(solver, -1, -2, 0, -3, 0);
  for (int32_t variable = 1; variable <= 3; variable++) watch_set_phase(solver, variable);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1), WATCH_SAT);
  ck_assert_int_eq(watch_value(solver, 2), -2);
  ck_assert_int_eq(watch_value(solver, 3), -3);
  watch_release(solver);
}
END_TEST

START_TEST(hints_wake_no_definition) {
  watch_solver *solver = watch_new();
  struct literals formula = {0};
  add_and_gate(&formula, 3, 1, 2);
  load(solver, formula);
  ADD(solver, -4, 3, 0);
  for (int32_t variable = 1; variable <= 4; variable++) watch_set_phase(solver, variable);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  for (int32_t variable = 1; variable <= 4; variable++)
    ck_assert_int_eq(watch_value(solver, variable), variable);
  ck_assert_uint_eq(statistic(solver, "woken_variables"), 0);
  watch_release(solver);
}
END_TEST

START_TEST(hints_that_are_a_model_are_found_without_a_conflict_after_elimination) {
  enum { VARIABLES = 200 };
  watch_solver *solver = watch_new();
  set_option(solver, "quick", quick_or_not[_i]);
  set_option(solver, "factor", "0");
  shorten_intervals(solver, 1);
  struct literals formula = planted_formula(1, VARIABLES, 3 * VARIABLES, 3), hints = {0};
  add_literals(solver, &formula);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert_uint_gt(statistic(solver, "eliminated_variables"), 0);

  watch_solver *other = watch_new();
  add_literals(other, &formula);
  ck_assert_int_eq(SOLVE_ASSUMING(other, -watch_value(solver, 1)), WATCH_SAT);
  for (int32_t i = 1; i <= VARIABLES; i++) literals_push(&hints, watch_value(other, i));

  uint64_t conflicts = statistic(solver, "conflicts"), woken = statistic(solver, "woken_variables");
  for (size_t i = 0; i < hints.count; i++) watch_set_phase(solver, hints.items[i]);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  for (size_t i = 0; i < hints.count; i++)
    ck_assert_int_eq(watch_value(solver, hints.items[i]), hints.items[i]);
  ck_assert_uint_eq(statistic(solver, "conflicts"), conflicts);
  ck_assert_uint_eq(statistic(solver, "woken_variables"), woken);
  literals_free(&formula);
  literals_free(&hints);
  watch_release(other);
  watch_release(solver);
}
END_TEST

START_TEST(a_released_number_has_no_hint) {
  watch_solver *solver = watch_new();
  watch_set_phase(solver, 1);
  watch_release_variable(solver, 1);
  ADD(solver, 1, -2, 0);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert_int_eq(watch_value(solver, 1), -1);
  watch_release(solver);
}
END_TEST

/* ---- Budgets ---- */

START_TEST(slices_of_decisions_are_exact_and_add_up_to_one_search) {
  enum { SLICE = 7 };
  watch_solver *whole = solver_with_pigeons(5);
  set_option(whole, "quick", quick_or_not[_i]);
  watch_solver *sliced = watch_clone(whole);
  ck_assert_int_eq(SOLVE_ASSUMING(whole, GUARD), WATCH_UNSAT);
  for (uint64_t slices = 1;; slices++) {
    watch_set_decision_budget(sliced, SLICE);
    if (SOLVE_ASSUMING(sliced, GUARD) == WATCH_UNSAT) break;
    ck_assert_uint_eq(statistic(sliced, "decisions"), slices * SLICE);
  }
  ck_assert_uint_gt(statistic(sliced, "solves"), 2);
  ck_assert_uint_eq(statistic(sliced, "decisions"), statistic(whole, "decisions"));
  ck_assert_uint_eq(statistic(sliced, "conflicts"), statistic(whole, "conflicts"));
  watch_release(whole);
  watch_release(sliced);
}
END_TEST

START_TEST(without_decisions_propagation_can_still_answer) {
  watch_solver *solver = watch_new();
  load(solver, implication_chain(10, 0));
  watch_set_decision_budget(solver, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, -10), WATCH_UNSAT);
  watch_release(solver);
}
END_TEST

START_TEST(a_budget_of_propagations_stops_one_solve_soon_after_it_is_spent) {
  enum { BUDGET = 1000, SLACK = 50 };
  watch_solver *solver = solver_with_pigeons(6);
  watch_set_propagation_budget(solver, BUDGET);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNKNOWN);
  ck_assert_uint_ge(statistic(solver, "propagations"), BUDGET);
  ck_assert_uint_le(statistic(solver, "propagations"), BUDGET + SLACK);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNSAT);
  watch_release(solver);
}
END_TEST

/* ---- The interrupt ---- */

START_TEST(an_interrupt_holds_until_it_is_cleared_and_a_clone_has_its_own) {
  watch_solver *solver = solver_with_pigeons(3);
  watch_interrupt(solver);
  for (int solves = 0; solves < 2; solves++) ck_assert_int_eq(watch_solve(solver), WATCH_UNKNOWN);
  watch_solver *clone = watch_clone(solver);
  ck_assert(watch_interrupted(clone));
  watch_clear_interrupt(clone);
  ck_assert_int_eq(watch_solve(clone), WATCH_SAT);
  ck_assert(watch_interrupted(solver));
  watch_clear_interrupt(solver);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  watch_release(clone);
  watch_release(solver);
}
END_TEST

static watch_solver *_Atomic signalled;

static void on_signal(int number) {
  (void)number;
  watch_interrupt(signalled); /* NOLINT(bugprone-signal-handler,cert-sig30-c): that is the test */
}

static void raise_on_learning(void *context, int32_t *clause) {
  (void)context, (void)clause;
  ck_assert(signal(SIGUSR1, on_signal) != SIG_ERR);
  ck_assert_int_eq(raise(SIGUSR1), 0);
}

START_TEST(a_signal_handler_stops_a_solve) {
  watch_solver *solver = solver_with_pigeons(20);
  signalled = solver;
  watch_set_learn(solver, NULL, INT32_MAX, raise_on_learning);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNKNOWN);
  ck_assert_int_eq(watch_error(solver), WATCH_OK);
  watch_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, a_free_variable_follows_its_hint_until_that_is_cleared);
  tcase_add_test(tests, a_hint_gives_way_to_clauses_and_assumptions);
  tcase_add_test(tests, hints_wake_no_definition);
  tcase_add_loop_test(tests, hints_that_are_a_model_are_found_without_a_conflict_after_elimination,
                      0, COUNT_OF(quick_or_not));
  tcase_add_test(tests, a_released_number_has_no_hint);
  tcase_add_loop_test(tests, slices_of_decisions_are_exact_and_add_up_to_one_search, 0,
                      COUNT_OF(quick_or_not));
  tcase_add_test(tests, without_decisions_propagation_can_still_answer);
  tcase_add_test(tests, a_budget_of_propagations_stops_one_solve_soon_after_it_is_spent);
  tcase_add_test(tests, an_interrupt_holds_until_it_is_cleared_and_a_clone_has_its_own);
  tcase_add_test(tests, a_signal_handler_stops_a_solve);
}
