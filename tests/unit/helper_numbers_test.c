/* The numbers that proofs and logs give to the library's own variables. A file in which one number
 * had two meanings would certify another formula, so where the helpers cannot move, that is an
 * error. antecedents_test.c has the cases where they can. */
#include "unit/formulas.h"
#include "unit/harness.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

static watch_solver *writing(const char *option) {
  watch_solver *solver = watch_new();
  set_option(solver, option, "/dev/null");
  return solver;
}

static const char *const files[] = {"proof", "calls"};
enum { FILES = COUNT_OF(files) };

static void expect_failure(watch_solver *solver, const char *hint) {
  ck_assert_int_eq(watch_solve(solver), WATCH_UNKNOWN);
  ck_assert_int_eq(watch_error(solver), WATCH_ERROR_PROOF);
  ck_assert_ptr_nonnull(strstr(watch_error_message(solver), hint));
  watch_release(solver);
}

/* ---- Guards of temporary clauses ---- */

START_TEST(a_log_shows_guards_from_the_chosen_number_on) {
  FILE *log = tmpfile();
  char text[256];
  ck_assert_ptr_nonnull(log);
  watch_solver *solver = watch_new();
  set_output(solver, "calls", log);
  set_option(solver, "proof_helpers", "50");
  for (int32_t variable = 1; variable <= 2; variable++) {
    ADD_TEMPORARY(solver, variable);
    watch_set_tick_budget(solver, 0);
    SOLVE_ASSUMING(solver, 49);
  }
  watch_release(solver);
  rewind(log);
  text[fread(text, 1, sizeof text - 1, log)] = '\0';
  fclose(log);
  ck_assert_str_eq(text, "p icnf\ni -50 1 0\nq 50 49 0\ns UNKNOWN\n"
                         "i -51 2 0\ni -50 0\nq 51 49 0\ns UNKNOWN\n");
}
END_TEST

/* A pipe cannot be rewritten. What little is written here fits into it. */
START_TEST(a_later_variable_may_not_take_the_number_of_a_guard_in_a_pipe) {
  int ends[2];
  ck_assert_int_eq(pipe(ends), 0);
  FILE *stream = fdopen(ends[1], "w");
  watch_solver *solver = watch_new();
  set_output(solver, files[_i], stream);
  ADD_TEMPORARY(solver, 1, 5);
  ADD(solver, 4, 0);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ADD(solver, 6, 0);
  expect_failure(solver, "proof_helpers");
  fclose(stream);
  close(ends[0]);
}
END_TEST

START_TEST(a_guard_may_not_take_the_number_of_an_earlier_variable) {
  watch_solver *solver = writing(files[_i]);
  set_option(solver, "proof_helpers", "5");
  ADD(solver, 5, 0);
  ck_assert_int_eq(watch_add_temporary_clause(solver, (int32_t[]){1}, 1), WATCH_ERROR_PROOF);
  expect_failure(solver, "proof_helpers");
}
END_TEST

START_TEST(guards_may_not_run_past_the_largest_number) {
  watch_solver *solver = writing(files[_i]);
  set_option(solver, "proof_helpers", "2147483647");
  ADD_TEMPORARY(solver, 1);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert_int_eq(watch_add_temporary_clause(solver, (int32_t[]){1}, 1), WATCH_ERROR_PROOF);
  expect_failure(solver, "proof_helpers");
}
END_TEST

/* ---- Released numbers ---- */

START_TEST(a_released_number_may_not_serve_again_while_a_file_is_written) {
  watch_solver *solver = writing(files[_i]);
  ck_assert_int_eq(watch_release_variable(solver, 7), WATCH_OK);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ADD(solver, -7, 0);
  expect_failure(solver, "reuse of variable 7");
}
END_TEST

START_TEST(a_released_number_serves_again_once_the_file_is_closed) {
  watch_solver *solver = writing(files[_i]);
  ck_assert_int_eq(watch_release_variable(solver, 7), WATCH_OK);
  set_option(solver, files[_i], "");
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -7), WATCH_SAT);
  watch_release(solver);
}
END_TEST

/* ---- Variable addition ---- */

/* Returns how many variables were added. The highest of the caller's is GUARD. */
static uint64_t refute_pigeons(watch_solver *solver) {
  shorten_intervals(solver, 1);
  set_option(solver, "peel", "0"); /* optional variables are not factored */
  set_option(solver, "eliminate", "0");
  set_option(solver, "factor_effort", "1000");
  load(solver, guarded_pigeons(7));
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNSAT);
  return statistic(solver, "added_variables");
}

START_TEST(added_variables_leave_the_numbers_below_the_chosen_one) {
  watch_solver *solver = writing("proof");
  set_option(solver, "proof_helpers", "2000000000");
  ck_assert_uint_gt(refute_pigeons(solver), 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD + 1, 1999999999), WATCH_SAT);
  watch_release(solver);
}
END_TEST

START_TEST(a_log_does_not_show_added_variables_and_so_keeps_no_numbers_for_them) {
  watch_solver *solver = writing("calls");
  ck_assert_uint_gt(refute_pigeons(solver), 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD + 1), WATCH_SAT);
  watch_release(solver);
}
END_TEST

START_TEST(idrup_does_without_added_variables) {
  watch_solver *solver = writing("proof");
  set_option(solver, "proof_format", "idrup");
  ck_assert_uint_eq(refute_pigeons(solver), 0);
  watch_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, a_log_shows_guards_from_the_chosen_number_on);
  tcase_add_loop_test(tests, a_later_variable_may_not_take_the_number_of_a_guard_in_a_pipe, 0,
                      FILES);
  tcase_add_loop_test(tests, a_guard_may_not_take_the_number_of_an_earlier_variable, 0, FILES);
  tcase_add_loop_test(tests, guards_may_not_run_past_the_largest_number, 0, FILES);
  tcase_add_loop_test(tests, a_released_number_may_not_serve_again_while_a_file_is_written, 0,
                      FILES);
  tcase_add_loop_test(tests, a_released_number_serves_again_once_the_file_is_closed, 0, FILES);
  tcase_add_test(tests, added_variables_leave_the_numbers_below_the_chosen_one);
  tcase_add_test(tests, a_log_does_not_show_added_variables_and_so_keeps_no_numbers_for_them);
  tcase_add_test(tests, idrup_does_without_added_variables);
}
