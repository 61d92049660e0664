/* Minimising a core. */
#include "unit/formulas.h"
#include "unit/harness.h"

/* Assumption 1 settles 4 and so gets into the first core, but 2 and 3 fail with either value. */
static void refute_with_needless_assumption(watch_solver *solver) {
  ADD(solver, -1, 4, 0, -2, -3, -4, 0, -2, -3, 4, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, 2, 3, 5), WATCH_UNSAT);
  ck_assert(watch_failed(solver, 1));
}

START_TEST(a_minimised_core_has_only_what_it_needs) {
  watch_solver *solver = watch_new();
  refute_with_needless_assumption(solver);
  ck_assert(watch_minimize_core(solver));
  for (int32_t variable = 1; variable <= 5; variable++) {
    ck_assert_int_eq(watch_failed(solver, variable), variable == 2 || variable == 3);
    ck_assert_int_eq(watch_assumed(solver, variable), variable != 4);
  }
  watch_release(solver);
}
END_TEST

static int stop(void *context) {
  (void)context;
  return 1;
}

START_TEST(a_stopped_minimisation_keeps_the_core_and_can_be_repeated) {
  watch_solver *solver = watch_new();
  refute_with_needless_assumption(solver);
  watch_set_terminate(solver, NULL, stop);
  ck_assert(!watch_minimize_core(solver));
  ck_assert(watch_failed(solver, 1) && watch_failed(solver, 2) && watch_failed(solver, 3));
  watch_set_terminate(solver, NULL, NULL);
  ck_assert(watch_minimize_core(solver));
  ck_assert(!watch_failed(solver, 1));
  watch_release(solver);
}
END_TEST

START_TEST(the_solves_of_a_minimisation_share_one_budget_and_use_it_up) {
  enum { BUDGET = 50, EXTRA = 1000 };
  watch_solver *solver = watch_new();
  load(solver, guarded_pigeons(7));
  ADD(solver, -GUARD, -EXTRA, -(EXTRA + 1), 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, EXTRA, EXTRA + 1, GUARD), WATCH_UNSAT);
  uint64_t before = statistic(solver, "conflicts");
  watch_set_conflict_budget(solver, BUDGET);
  ck_assert(!watch_minimize_core(solver));
  ck_assert_uint_eq(statistic(solver, "conflicts") - before, BUDGET);
  ck_assert(watch_failed(solver, GUARD));
  ck_assert(watch_minimize_core(solver));
  ck_assert(watch_failed(solver, GUARD));
  ck_assert(!watch_failed(solver, EXTRA) && !watch_failed(solver, EXTRA + 1));
  watch_release(solver);
}
END_TEST

START_TEST(a_minimisation_keeps_the_temporary_clauses_of_its_solve) {
  watch_solver *solver = watch_new();
  ADD(solver, -1, 4, 0);
  ADD_TEMPORARY(solver, -2, -3, -4);
  ADD_TEMPORARY(solver, -2, -3, 4);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, 2, 3), WATCH_UNSAT);
  ck_assert(watch_failed(solver, 1));
  ck_assert(watch_minimize_core(solver));
  ck_assert(watch_temporary_failed(solver) && !watch_failed(solver, 1));
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, 2, 3), WATCH_SAT);
  watch_release(solver);
}
END_TEST

START_TEST(a_minimisation_leaves_what_is_meant_for_the_next_solve) {
  watch_solver *solver = watch_new();
  refute_with_needless_assumption(solver);
  ADD_TEMPORARY(solver, -2);
  watch_assume(solver, 2);
  ck_assert(watch_minimize_core(solver));
  ck_assert(watch_failed(solver, 2) && watch_failed(solver, 3));
  ck_assert_int_eq(watch_solve(solver), WATCH_UNSAT);
  ck_assert(watch_temporary_failed(solver));
  watch_release(solver);
}
END_TEST

START_TEST(minimising_without_a_core_is_an_error_that_keeps_the_model) {
  ck_assert(!watch_minimize_core(NULL));
  watch_solver *solver = watch_new();
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1), WATCH_SAT);
  ck_assert(!watch_minimize_core(solver));
  ck_assert_int_eq(watch_error(solver), WATCH_ERROR_STATE);
  ck_assert_int_eq(watch_value(solver, 1), 1);
  watch_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, a_minimised_core_has_only_what_it_needs);
  tcase_add_test(tests, a_stopped_minimisation_keeps_the_core_and_can_be_repeated);
  tcase_add_test(tests, the_solves_of_a_minimisation_share_one_budget_and_use_it_up);
  tcase_add_test(tests, a_minimisation_keeps_the_temporary_clauses_of_its_solve);
  tcase_add_test(tests, a_minimisation_leaves_what_is_meant_for_the_next_solve);
  tcase_add_test(tests, minimising_without_a_core_is_an_error_that_keeps_the_model);
}
