/* Clauses that last for one solve, and variables that are released. */
#include "unit/harness.h"

/* ---- Temporary clauses ---- */

START_TEST(temporary_clauses_hold_together_and_for_one_solve) {
  watch_solver *solver = watch_new();
  ADD_TEMPORARY(solver, 1, 2);
  ADD_TEMPORARY(solver, -2, 3);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -1), WATCH_SAT);
  ck_assert(model_satisfies(solver, LITERALS(2, 0, 3, 0)));
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -1, -2, -3), WATCH_SAT);
  watch_release(solver);
}
END_TEST

START_TEST(an_empty_temporary_clause_refutes_one_solve) {
  watch_solver *solver = watch_new();
  add_temporary(solver, NO_LITERALS);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1), WATCH_UNSAT);
  ck_assert(watch_temporary_failed(solver) && !watch_failed(solver, 1));
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  watch_release(solver);
}
END_TEST

START_TEST(a_core_tells_whether_it_needs_the_temporary_clauses) {
  watch_solver *solver = watch_new();
  ADD(solver, -1, -2, 0);
  ADD_TEMPORARY(solver, -3, -4);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, 2), WATCH_UNSAT);
  ck_assert(!watch_temporary_failed(solver));
  ADD_TEMPORARY(solver, -3, -4);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 3, 4), WATCH_UNSAT);
  ADD_TEMPORARY(solver, 5);
  ck_assert(watch_temporary_failed(solver) && watch_failed(solver, 3) && watch_failed(solver, 4));
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert(!watch_temporary_failed(solver));
  ck_assert_int_eq(watch_error(solver), WATCH_ERROR_STATE);
  watch_release(solver);
}
END_TEST

START_TEST(a_stopped_solve_uses_up_its_temporary_clauses) {
  watch_solver *solver = watch_new();
  ADD_TEMPORARY(solver, 1);
  watch_set_tick_budget(solver, 0);
  ck_assert_int_eq(watch_solve(solver), WATCH_UNKNOWN);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -1), WATCH_SAT);
  watch_release(solver);
}
END_TEST

START_TEST(a_temporary_clause_takes_none_of_the_callers_numbers) {
  watch_solver *solver = watch_new();
  ADD_TEMPORARY(solver, 1, 2);
  ADD(solver, -3, 0);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ADD_TEMPORARY(solver, INT32_MAX);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -1, -2, -4), WATCH_SAT);
  ck_assert_int_eq(watch_value(solver, INT32_MAX), INT32_MAX);
  watch_release(solver);
}
END_TEST

START_TEST(a_temporary_clause_inside_an_open_one_is_a_final_error) {
  watch_solver *solver = watch_new();
  ADD(solver, 1);
  ck_assert_int_eq(watch_add_temporary_clause(solver, (int32_t[]){2}, 1), WATCH_ERROR_OPEN_CLAUSE);
  ADD(solver, 0);
  ck_assert_int_eq(watch_solve(solver), WATCH_UNKNOWN);
  watch_release(solver);
}
END_TEST

/* ---- Released variables ---- */

START_TEST(a_released_literal_is_true_in_its_old_clauses_and_its_number_is_new) {
  watch_solver *solver = watch_new();
  ADD(solver, -1, 2, 0, 1, 3, 0);
  if (_i) ck_assert_int_eq(SOLVE_ASSUMING(solver, -1), WATCH_SAT);
  ck_assert_int_eq(watch_release_variable(solver, 1), WATCH_OK);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -2), WATCH_UNSAT);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -1, -3), WATCH_SAT);
  ADD(solver, -1, 4, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -4), WATCH_SAT);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, -4), WATCH_UNSAT);
  watch_release(solver);
}
END_TEST

START_TEST(releasing_a_false_literal_refutes_the_clauses) {
  watch_solver *solver = watch_new();
  ADD(solver, -1, 0);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert_int_eq(watch_release_variable(solver, 1), WATCH_OK);
  ck_assert_int_eq(watch_solve(solver), WATCH_UNSAT);
  watch_release(solver);
}
END_TEST

START_TEST(a_released_number_reads_as_never_mentioned_and_the_model_stays) {
  watch_solver *solver = watch_new();
  ADD(solver, 1, 0, -1, 2, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1), WATCH_SAT);
  ck_assert_int_eq(watch_release_variable(solver, 1), WATCH_OK);
  ck_assert_int_eq(watch_value(solver, 1), -1);
  ck_assert_int_eq(watch_fixed(solver, 1), 0);
  ck_assert(!watch_assumed(solver, 1));
  ck_assert_int_eq(watch_value(solver, 2), 2);
  watch_release(solver);
}
END_TEST

START_TEST(a_variable_in_an_open_clause_or_an_assumption_stays) {
  watch_solver *solver = watch_new();
  watch_assume(solver, -1);
  ADD(solver, -2);
  ck_assert_int_eq(watch_release_variable(solver, 1), WATCH_ERROR_STATE);
  ck_assert_int_eq(watch_release_variable(solver, 2), WATCH_ERROR_STATE);
  ADD(solver, 0);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  watch_release(solver);
}
END_TEST

START_TEST(releasing_what_is_no_literal_is_a_final_error) {
  watch_solver *solver = watch_new();
  ck_assert_int_eq(watch_release_variable(solver, _i ? INT32_MIN : 0), WATCH_ERROR_LITERAL);
  ck_assert_int_eq(watch_solve(solver), WATCH_UNKNOWN);
  watch_release(solver);
}
END_TEST

START_TEST(the_null_handle_takes_neither_call) {
  ck_assert_int_eq(watch_add_temporary_clause(NULL, (int32_t[]){1}, 1), WATCH_ERROR_MEMORY);
  ck_assert(!watch_temporary_failed(NULL));
  ck_assert_int_eq(watch_release_variable(NULL, 1), WATCH_ERROR_MEMORY);
}
END_TEST

/* ---- The place of a fixed variable ---- */

enum { RETIRED = 9 };

/* A guard gives up its place as soon as a solve has seen the unit that retires it. */
static watch_solver *solver_with_retired_guard(void) {
  watch_solver *solver = watch_new();
  ADD(solver, RETIRED, RETIRED - 1, 0);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ADD(solver, RETIRED, 0);
  return solver;
}

/* The solve that stops does not take the constraint in, and is the first not to assume the unit. */
START_TEST(a_new_variable_does_not_replace_a_fixed_one_in_a_waiting_constraint) {
  watch_solver *solver = solver_with_retired_guard();
  ck_assert_int_eq(SOLVE_ASSUMING(solver, RETIRED), WATCH_SAT);
  watch_add_linear(solver, (int32_t[]){RETIRED, 2, 3}, NULL, 3, WATCH_AT_LEAST, 2);
  watch_set_tick_budget(solver, 0);
  ck_assert_int_eq(watch_solve(solver), WATCH_UNKNOWN);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -4, -2), WATCH_SAT);
  watch_release(solver);
}
END_TEST

START_TEST(a_new_variable_does_not_take_a_fixed_ones_place_among_the_preferences) {
  watch_solver *solver = solver_with_retired_guard();
  watch_prefer(solver, RETIRED);
  watch_prefer(solver, 2);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  watch_prefer(solver, 3);
  ADD(solver, -2, -3, 0);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert_int_eq(watch_value(solver, 2), 2);
  watch_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, temporary_clauses_hold_together_and_for_one_solve);
  tcase_add_test(tests, an_empty_temporary_clause_refutes_one_solve);
  tcase_add_test(tests, a_core_tells_whether_it_needs_the_temporary_clauses);
  tcase_add_test(tests, a_stopped_solve_uses_up_its_temporary_clauses);
  tcase_add_test(tests, a_temporary_clause_takes_none_of_the_callers_numbers);
  tcase_add_test(tests, a_temporary_clause_inside_an_open_one_is_a_final_error);
  tcase_add_loop_test(tests, a_released_literal_is_true_in_its_old_clauses_and_its_number_is_new, 0,
                      2);
  tcase_add_test(tests, releasing_a_false_literal_refutes_the_clauses);
  tcase_add_test(tests, a_released_number_reads_as_never_mentioned_and_the_model_stays);
  tcase_add_test(tests, a_variable_in_an_open_clause_or_an_assumption_stays);
  tcase_add_loop_test(tests, releasing_what_is_no_literal_is_a_final_error, 0, 2);
  tcase_add_test(tests, the_null_handle_takes_neither_call);
  tcase_add_test(tests, a_new_variable_does_not_replace_a_fixed_one_in_a_waiting_constraint);
  tcase_add_test(tests, a_new_variable_does_not_take_a_fixed_ones_place_among_the_preferences);
}
