/* Assumptions, unsatisfiable answers, and what the two forms of `failed` say. */
#include "unit/formulas.h"
#include "unit/harness.h"

/* Refuted by the assumptions 1 and -2 together; the assumptions 3 and -4 play no part. */
static void *solver_with_core(void) {
  void *solver = ipasir_init();
  ADD(solver, -1, 5, 6, 0, -1, 5, -6, 0, 2, -5, 7, 0, 2, -5, -7, 0, -3, 4, 8, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 3, 1, -4, -2), 20);
  return solver;
}

START_TEST(failed_is_one_for_the_core_and_zero_for_other_assumptions) {
  void *solver = solver_with_core();
  ck_assert_int_eq(ipasir_failed(solver, 1), 1);
  ck_assert_int_eq(ipasir_failed(solver, -2), 1);
  ck_assert_int_eq(ipasir_failed(solver, 3), 0);
  ck_assert_int_eq(ipasir_failed(solver, -4), 0);
  ipasir_release(solver);
}
END_TEST

START_TEST(failed_is_zero_for_variables_that_were_not_assumed) {
  void *solver = solver_with_core();
  ck_assert_int_eq(ipasir_failed(solver, 5), 0);
  ck_assert_int_eq(ipasir_failed(solver, -5), 0);
  ck_assert_int_eq(ipasir_failed(solver, INT32_MAX), 0);
  ipasir_release(solver);
}
END_TEST

START_TEST(ipasir_failed_answers_for_the_negation_if_only_that_was_assumed) {
  void *solver = solver_with_core();
  ck_assert_int_eq(ipasir_failed(solver, -1), 1);
  ck_assert_int_eq(ipasir_failed(solver, 2), 1);
  ck_assert_int_eq(ipasir_failed(solver, -3), 0);
  ck_assert_int_eq(ipasir_failed(solver, 4), 0);
  ipasir_release(solver);
}
END_TEST

/* The solver may blame -1 alone or both, but IPASIR must not blur what it decided. */
START_TEST(ipasir_failed_is_exact_if_both_signs_were_assumed) {
  void *solver = ipasir_init();
  ADD(solver, 1, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -1, 1), 20);
  ck_assert_int_eq(ipasir_failed(solver, -1), 1);
  ck_assert_int_eq(ipasir_failed(solver, 1), watch_failed(solver, 1));
  ipasir_release(solver);
}
END_TEST

START_TEST(native_failed_is_exact_in_sign) {
  void *solver = solver_with_core();
  ck_assert(watch_failed(solver, 1) && !watch_failed(solver, -1));
  ck_assert(watch_failed(solver, -2) && !watch_failed(solver, 2));
  ipasir_release(solver);
}
END_TEST

START_TEST(assumed_tells_the_assumptions_of_the_last_solve_only) {
  void *solver = solver_with_core();
  ipasir_assume(solver, 5);
  ck_assert(watch_assumed(solver, 3) && watch_assumed(solver, -2));
  ck_assert(!watch_assumed(solver, -3) && !watch_assumed(solver, 5));
  ck_assert_int_eq(ipasir_solve(solver), 10);
  ck_assert(watch_assumed(solver, 5) && !watch_assumed(solver, 3));
  ipasir_release(solver);
}
END_TEST

START_TEST(a_core_outlasts_new_clauses_and_assumptions) {
  void *solver = solver_with_core();
  ADD(solver, -3, 0, 9, 10, 0, 0);
  ipasir_assume(solver, -1);
  ck_assert(watch_failed(solver, 1) && watch_failed(solver, -2) && !watch_failed(solver, 3));
  ck_assert_int_eq(ipasir_failed(solver, -1), 1);
  ipasir_release(solver);
}
END_TEST

START_TEST(a_core_leaves_no_trace_in_the_next) {
  void *solver = solver_with_core();
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, 3, -4, -8), 20);
  ck_assert(watch_failed(solver, 3) && watch_failed(solver, -4) && watch_failed(solver, -8));
  ck_assert(!watch_failed(solver, 1) && !watch_failed(solver, -2));
  ipasir_release(solver);
}
END_TEST

START_TEST(assumptions_hold_for_one_solve) {
  void *solver = solver_with_core();
  ck_assert_int_eq(ipasir_solve(solver), 10);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1), 10);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -1), 10);
  ck_assert_int_eq(ipasir_val(solver, 1), -1);
  ipasir_release(solver);
}
END_TEST

START_TEST(the_empty_clause_is_unsatisfiable_for_good_with_an_empty_core) {
  void *solver = ipasir_init();
  ADD(solver, -1, 0, 0);
  ck_assert_int_eq(ipasir_solve(solver), 20);
  ADD(solver, 2, 3, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, 2, -2), 20);
  ck_assert(!ipasir_failed(solver, 1) && !ipasir_failed(solver, 2) && !ipasir_failed(solver, -2));
  ck_assert_int_eq(ipasir_solve(solver), 20);
  ck_assert_int_eq(watch_error(solver), WATCH_OK);
  ipasir_release(solver);
}
END_TEST

START_TEST(an_assumption_may_be_repeated_many_times) {
  void *solver = ipasir_init();
  ADD(solver, -1, -2, 0);
  for (int i = 0; i < 10000; i++) ipasir_assume(solver, 1);
  ck_assert_int_eq(ipasir_solve(solver), 10);
  ck_assert_int_eq(ipasir_val(solver, 2), -2);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, 1, 2, 1, 2), 20);
  ck_assert(watch_failed(solver, 1) && watch_failed(solver, 2));
  ipasir_release(solver);
}
END_TEST

START_TEST(opposite_assumptions_are_a_core) {
  void *solver = ipasir_init();
  ADD(solver, 1, 2, 3, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 2, 1, -1), 20);
  ck_assert(watch_failed(solver, 1) && watch_failed(solver, -1) && !watch_failed(solver, 2));
  ck_assert_int_eq(ipasir_solve(solver), 10);
  ipasir_release(solver);
}
END_TEST

START_TEST(an_assumption_on_a_variable_never_seen_holds_in_the_model) {
  void *solver = ipasir_init();
  ADD(solver, 1, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 77, -78), 10);
  ck_assert_int_eq(ipasir_val(solver, 77), 77);
  ck_assert_int_eq(ipasir_val(solver, 78), -78);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 79, -1), 20);
  ck_assert_int_eq(ipasir_failed(solver, 79), 0);
  ipasir_release(solver);
}
END_TEST

START_TEST(what_one_solve_learned_serves_the_next) {
  void *solver = ipasir_init();
  load(solver, guarded_pigeons(7));
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), 20);
  uint64_t first = statistic(solver, "ticks");
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), 20);
  ck_assert_uint_lt(statistic(solver, "ticks") - first, first / 10);
  ipasir_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, failed_is_one_for_the_core_and_zero_for_other_assumptions);
  tcase_add_test(tests, failed_is_zero_for_variables_that_were_not_assumed);
  tcase_add_test(tests, ipasir_failed_answers_for_the_negation_if_only_that_was_assumed);
  tcase_add_test(tests, ipasir_failed_is_exact_if_both_signs_were_assumed);
  tcase_add_test(tests, native_failed_is_exact_in_sign);
  tcase_add_test(tests, assumed_tells_the_assumptions_of_the_last_solve_only);
  tcase_add_test(tests, a_core_outlasts_new_clauses_and_assumptions);
  tcase_add_test(tests, a_core_leaves_no_trace_in_the_next);
  tcase_add_test(tests, assumptions_hold_for_one_solve);
  tcase_add_test(tests, the_empty_clause_is_unsatisfiable_for_good_with_an_empty_core);
  tcase_add_test(tests, an_assumption_may_be_repeated_many_times);
  tcase_add_test(tests, opposite_assumptions_are_a_core);
  tcase_add_test(tests, an_assumption_on_a_variable_never_seen_holds_in_the_model);
  tcase_add_test(tests, what_one_solve_learned_serves_the_next);
}
