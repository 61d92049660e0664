/* What the native API adds to IPASIR: whole clauses, budgets, statistics and the version. */
#include "unit/formulas.h"
#include "unit/harness.h"

#include <string.h>

START_TEST(the_library_has_the_version_of_its_header) {
  ck_assert_str_eq(watch_version(), WATCH_VERSION);
  ck_assert_ptr_nonnull(strstr(ipasir_signature(), "libwatch"));
  ck_assert_ptr_nonnull(strstr(ipasir_signature(), WATCH_VERSION));
}
END_TEST

START_TEST(an_ipasir_handle_is_a_native_handle) {
  void *solver = ipasir_init();
  ADD(solver, -1, 2, 0);
  ck_assert_int_eq(watch_add(solver, -2), WATCH_OK);
  ADD(solver, 3, 0);
  ck_assert_int_eq(watch_assume(solver, 1), WATCH_OK);
  ck_assert_int_eq(ipasir_solve(solver), WATCH_SAT);
  ck_assert_int_eq(watch_value(solver, -3), 3);
  watch_release(solver);
}
END_TEST

START_TEST(a_whole_clause_is_copied_and_ends_at_its_count) {
  watch_solver *solver = watch_new();
  int32_t literals[] = {2, 1, 3};
  ck_assert_int_eq(watch_add_clause(solver, literals, 2), WATCH_OK);
  ck_assert(literals[0] == 2 && literals[1] == 1);
  literals[0] = 4;
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -1, -4), WATCH_SAT);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -1, -2), WATCH_UNSAT);
  watch_release(solver);
}
END_TEST

START_TEST(a_whole_clause_of_no_literals_is_the_empty_clause) {
  watch_solver *solver = watch_new();
  ck_assert_int_eq(watch_add_clause(solver, NULL, 0), WATCH_OK);
  ck_assert_int_eq(watch_solve(solver), WATCH_UNSAT);
  watch_release(solver);
}
END_TEST

START_TEST(a_conflict_budget_is_spent_exactly_and_counts_from_each_solve) {
  static const uint64_t budgets[] = {0, 1, 100, 37};
  watch_solver *solver = solver_with_pigeons(12);
  for (size_t i = 0; i < COUNT_OF(budgets); i++) {
    uint64_t before = statistic(solver, "conflicts");
    watch_set_conflict_budget(solver, budgets[i]);
    ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNKNOWN);
    ck_assert_uint_eq(statistic(solver, "conflicts") - before, budgets[i]);
  }
  ck_assert_int_eq(watch_error(solver), WATCH_OK);
  watch_release(solver);
}
END_TEST

START_TEST(a_tick_budget_is_spent_closely_and_counts_from_each_solve) {
  enum { BUDGET = 200000 };
  watch_solver *solver = solver_with_pigeons(12);
  for (int round = 0; round < 3; round++) {
    uint64_t before = statistic(solver, "ticks");
    watch_set_tick_budget(solver, BUDGET);
    ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNKNOWN);
    ck_assert_uint_ge(statistic(solver, "ticks") - before, BUDGET);
    ck_assert_uint_le(statistic(solver, "ticks") - before, BUDGET + BUDGET / 4);
  }
  ck_assert_int_eq(watch_error(solver), WATCH_OK);
  watch_release(solver);
}
END_TEST

static void (*const budget_setters[])(watch_solver *, uint64_t) = {watch_set_conflict_budget,
                                                                   watch_set_tick_budget};
enum { BUDGETS = COUNT_OF(budget_setters) };

START_TEST(a_spent_budget_takes_the_assumptions_and_itself_away) {
  watch_solver *solver = solver_with_pigeons(6);
  budget_setters[_i](solver, 3);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNKNOWN);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNSAT);
  watch_release(solver);
}
END_TEST

START_TEST(an_unspent_budget_does_not_reach_the_next_solve) {
  watch_solver *solver = solver_with_pigeons(6);
  budget_setters[_i](solver, 3);
  SOLVE_ASSUMING(solver, -GUARD, GUARD);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNSAT);
  watch_release(solver);
}
END_TEST

START_TEST(the_largest_budget_does_not_wrap_around) {
  watch_solver *solver = solver_with_pigeons(6);
  watch_set_conflict_budget(solver, 10);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNKNOWN);
  budget_setters[_i](solver, UINT64_MAX - 1);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNSAT);
  watch_release(solver);
}
END_TEST

START_TEST(statistics_can_be_enumerated_and_start_at_zero) {
  watch_solver *solver = watch_new();
  size_t count = 0;
  for (; watch_statistic_name(count); count++) {
    ck_assert_str_ne(watch_statistic_help(count), "");
    ck_assert_uint_eq(watch_get_statistic(solver, watch_statistic_name(count)), 0);
    for (size_t earlier = 0; earlier < count; earlier++)
      ck_assert_str_ne(watch_statistic_name(earlier), watch_statistic_name(count));
  }
  ck_assert_int_eq(watch_error(solver), WATCH_OK);
  ck_assert_uint_gt(count, 0);
  ck_assert_ptr_null(watch_statistic_help(count));
  ck_assert_ptr_null(watch_statistic_name(SIZE_MAX));
  watch_release(solver);
}
END_TEST

START_TEST(statistics_count_over_the_life_of_the_handle) {
  static const char *const names[] = {"conflicts", "decisions",     "propagations", "restarts",
                                      "rephases",  "mode_switches", "reductions",   "collections",
                                      "ticks",     "scan_checks"};
  watch_solver *solver = solver_with_pigeons(12);
  shorten_intervals(solver, 10);
  watch_set_conflict_budget(solver, 2000);
  SOLVE_ASSUMING(solver, GUARD);
  uint64_t counts[COUNT_OF(names)];
  for (size_t i = 0; i < COUNT_OF(names); i++) counts[i] = statistic(solver, names[i]);
  SOLVE_ASSUMING(solver, -GUARD);
  for (size_t i = 0; i < COUNT_OF(names); i++) {
    ck_assert_msg(counts[i] > 0, "%s stayed zero", names[i]);
    ck_assert_uint_ge(statistic(solver, names[i]), counts[i]);
  }
  ck_assert_uint_eq(statistic(solver, "solves"), 2);
  watch_release(solver);
}
END_TEST

START_TEST(an_unknown_statistic_is_an_error_that_does_no_harm) {
  watch_solver *solver = watch_new();
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert_uint_eq(watch_get_statistic(solver, "solve"), 0);
  ck_assert_int_eq(watch_error(solver), WATCH_ERROR_NAME);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  watch_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, the_library_has_the_version_of_its_header);
  tcase_add_test(tests, an_ipasir_handle_is_a_native_handle);
  tcase_add_test(tests, a_whole_clause_is_copied_and_ends_at_its_count);
  tcase_add_test(tests, a_whole_clause_of_no_literals_is_the_empty_clause);
  tcase_add_test(tests, a_conflict_budget_is_spent_exactly_and_counts_from_each_solve);
  tcase_add_test(tests, a_tick_budget_is_spent_closely_and_counts_from_each_solve);
  tcase_add_loop_test(tests, a_spent_budget_takes_the_assumptions_and_itself_away, 0, BUDGETS);
  tcase_add_loop_test(tests, an_unspent_budget_does_not_reach_the_next_solve, 0, BUDGETS);
  tcase_add_loop_test(tests, the_largest_budget_does_not_wrap_around, 0, BUDGETS);
  tcase_add_test(tests, statistics_can_be_enumerated_and_start_at_zero);
  tcase_add_test(tests, statistics_count_over_the_life_of_the_handle);
  tcase_add_test(tests, an_unknown_statistic_is_an_error_that_does_no_harm);
}
