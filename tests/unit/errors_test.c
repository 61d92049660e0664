/* Misuse: the handle says why, stays quiet, and can be released. */
#include "support/ledger.h"
#include "unit/formulas.h"
#include "unit/harness.h"

#include <string.h>

static void add_int32_min(watch_solver *solver) { ADD(solver, 1, INT32_MIN, 0); }
static void assume_int32_min(watch_solver *solver) { ipasir_assume(solver, INT32_MIN); }
static void assume_zero(watch_solver *solver) { ipasir_assume(solver, 0); }
static void leave_a_clause_open(watch_solver *solver) { ADD(solver, 1, 2); }

static void add_whole_clause_with_int32_min(watch_solver *solver) {
  ck_assert_int_eq(watch_add_clause(solver, (int32_t[]){1, INT32_MIN}, 2), WATCH_ERROR_LITERAL);
}

static void add_whole_clause_with_zero(watch_solver *solver) {
  ck_assert_int_eq(watch_add_clause(solver, (int32_t[]){1, 0, 2}, 3), WATCH_ERROR_LITERAL);
}

static void add_whole_clause_within_an_open_one(watch_solver *solver) {
  ADD(solver, 1);
  ck_assert_int_eq(watch_add_clause(solver, (int32_t[]){2}, 1), WATCH_ERROR_OPEN_CLAUSE);
}

static int add_while_polled(void *solver) {
  ADD(solver, 1, 0);
  return 0;
}

static int solve_while_polled(void *solver) {
  ck_assert_int_eq(ipasir_solve(solver), 0);
  return 0;
}

static void assume_while_learning(void *solver, int32_t *clause) {
  ipasir_assume(solver, clause[0] ? clause[0] : 1);
}

static void add_from_a_callback(watch_solver *solver) {
  ipasir_set_terminate(solver, solver, add_while_polled);
}

static void solve_from_a_callback(watch_solver *solver) {
  ipasir_set_terminate(solver, solver, solve_while_polled);
}

static void assume_from_a_callback(watch_solver *solver) {
  ipasir_set_learn(solver, solver, 100, assume_while_learning);
}

static const struct misuse {
  void (*commit)(watch_solver *solver);
  watch_status error;
} misuses[] = {
    {add_int32_min, WATCH_ERROR_LITERAL},
    {assume_int32_min, WATCH_ERROR_LITERAL},
    {assume_zero, WATCH_ERROR_LITERAL},
    {add_whole_clause_with_int32_min, WATCH_ERROR_LITERAL},
    {add_whole_clause_with_zero, WATCH_ERROR_LITERAL},
    {leave_a_clause_open, WATCH_ERROR_OPEN_CLAUSE},
    {add_whole_clause_within_an_open_one, WATCH_ERROR_OPEN_CLAUSE},
    {add_from_a_callback, WATCH_ERROR_CALLBACK},
    {solve_from_a_callback, WATCH_ERROR_CALLBACK},
    {assume_from_a_callback, WATCH_ERROR_CALLBACK},
};

enum { MISUSES = COUNT_OF(misuses) };

static int solve_after(watch_solver *solver, const struct misuse *misuse) {
  load(solver, guarded_pigeons(6));
  misuse->commit(solver);
  return SOLVE_ASSUMING(solver, GUARD);
}

START_TEST(after_misuse_solve_returns_zero_and_the_handle_says_why) {
  watch_solver *solver = ipasir_init();
  ck_assert_int_eq(solve_after(solver, &misuses[_i]), 0);
  ck_assert_int_eq(watch_error(solver), misuses[_i].error);
  ck_assert_str_ne(watch_error_message(solver), "");
  ck_assert_uint_eq(count_lines(watch_error_message(solver)), 0);
  ipasir_release(solver);
}
END_TEST

START_TEST(a_final_error_stays_whatever_follows) {
  watch_solver *solver = ipasir_init();
  solve_after(solver, &misuses[_i]);
  ipasir_set_terminate(solver, NULL, NULL);
  ipasir_set_learn(solver, NULL, 0, NULL);
  ck_assert_int_eq(watch_add(solver, 0), misuses[_i].error);
  watch_set_option(solver, "no_such_option", "1");
  ck_assert_int_eq(ipasir_solve(solver), 0);
  ck_assert_int_eq(ipasir_val(solver, 1), 0);
  ck_assert_int_eq(ipasir_failed(solver, GUARD), 0);
  ck_assert_int_eq(watch_error(solver), misuses[_i].error);
  ipasir_release(solver);
}
END_TEST

START_TEST(release_frees_everything_after_misuse) {
  struct ledger ledger = {0};
  watch_solver *solver = watch_new_with_allocator(ledger_allocate, &ledger);
  solve_after(solver, &misuses[_i]);
  watch_release(solver);
  ck_assert(ledger_is_settled(&ledger));
}
END_TEST

START_TEST(misuse_prints_nothing) {
  capture_output();
  watch_solver *solver = ipasir_init();
  solve_after(solver, &misuses[_i]);
  ipasir_release(solver);
  struct output output = captured_output();
  ck_assert_str_eq(output.standard, "");
  ck_assert_str_eq(output.error, "");
}
END_TEST

START_TEST(the_log_option_prints_the_reason_on_stderr) {
  watch_solver *solver = ipasir_init();
  set_option(solver, "log", "1");
  capture_output();
  solve_after(solver, &misuses[_i]);
  struct output output = captured_output();
  ck_assert_str_eq(output.standard, "");
  ck_assert_ptr_nonnull(strstr(output.error, watch_error_message(solver)));
  ck_assert_uint_eq(count_lines(output.error), 1);
  ipasir_release(solver);
}
END_TEST

START_TEST(a_fresh_handle_has_no_error) {
  watch_solver *solver = watch_new();
  ck_assert_int_eq(watch_error(solver), WATCH_OK);
  ck_assert_str_eq(watch_error_message(solver), "");
  watch_release(solver);
}
END_TEST

START_TEST(a_value_without_a_model_is_an_error_that_does_no_harm) {
  watch_solver *solver = watch_new();
  ADD(solver, 1, 0);
  ck_assert_int_eq(watch_value(solver, 1), 0);
  ck_assert_int_eq(watch_error(solver), WATCH_ERROR_STATE);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -1), WATCH_UNSAT);
  ck_assert_int_eq(watch_value(solver, 1), 0);
  ck_assert(watch_failed(solver, -1));
  watch_release(solver);
}
END_TEST

START_TEST(a_core_without_a_refutation_is_an_error_that_does_no_harm) {
  watch_solver *solver = watch_new();
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, -1), WATCH_UNSAT);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1), WATCH_SAT);
  ck_assert(!watch_failed(solver, 1));
  ck_assert_int_eq(watch_error(solver), WATCH_ERROR_STATE);
  ck_assert_int_eq(watch_value(solver, 1), 1);
  watch_release(solver);
}
END_TEST

START_TEST(asking_about_what_is_no_literal_gives_zero) {
  static const int32_t non_literals[] = {0, INT32_MIN};
  for (size_t i = 0; i < COUNT_OF(non_literals); i++) {
    void *satisfied = ipasir_init(), *refuted = ipasir_init();
    ck_assert_int_eq(SOLVE_ASSUMING(satisfied, 1), 10);
    ck_assert_int_eq(SOLVE_ASSUMING(refuted, 1, -1), 20);
    ck_assert_int_eq(ipasir_val(satisfied, non_literals[i]), 0);
    ck_assert_int_eq(ipasir_failed(refuted, non_literals[i]), 0);
    ipasir_release(satisfied);
    ipasir_release(refuted);
  }
}
END_TEST

START_TEST(the_null_handle_is_a_solver_out_of_memory) {
  ck_assert_int_eq(watch_error(NULL), WATCH_ERROR_MEMORY);
  ck_assert_str_ne(watch_error_message(NULL), "");
  ck_assert_int_eq(watch_add(NULL, 1), WATCH_ERROR_MEMORY);
  ck_assert_int_eq(watch_add_clause(NULL, (int32_t[]){1}, 1), WATCH_ERROR_MEMORY);
  ck_assert_int_eq(watch_assume(NULL, 1), WATCH_ERROR_MEMORY);
  ck_assert_int_eq(watch_set_option(NULL, "seed", "1"), WATCH_ERROR_MEMORY);
  watch_set_conflict_budget(NULL, 1);
  watch_set_tick_budget(NULL, 1);
  watch_set_terminate(NULL, NULL, add_while_polled);
  watch_set_learn(NULL, NULL, 1, assume_while_learning);
  ck_assert_int_eq(watch_solve(NULL), WATCH_UNKNOWN);
  ck_assert_int_eq(watch_value(NULL, 1), 0);
  ck_assert(!watch_failed(NULL, 1) && !watch_assumed(NULL, 1));
  ck_assert_ptr_null(watch_get_option(NULL, "seed"));
  ck_assert_uint_eq(watch_get_statistic(NULL, "solves"), 0);
  watch_release(NULL);
}
END_TEST

START_TEST(ipasir_accepts_the_null_handle) {
  ADD(NULL, 1, 0);
  ipasir_set_terminate(NULL, NULL, add_while_polled);
  ipasir_set_learn(NULL, NULL, 1, assume_while_learning);
  ck_assert_int_eq(SOLVE_ASSUMING(NULL, 1), 0);
  ck_assert_int_eq(ipasir_val(NULL, 1), 0);
  ck_assert_int_eq(ipasir_failed(NULL, 1), 0);
  ipasir_release(NULL);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, after_misuse_solve_returns_zero_and_the_handle_says_why, 0, MISUSES);
  tcase_add_loop_test(tests, a_final_error_stays_whatever_follows, 0, MISUSES);
  tcase_add_loop_test(tests, release_frees_everything_after_misuse, 0, MISUSES);
  tcase_add_loop_test(tests, misuse_prints_nothing, 0, MISUSES);
  tcase_add_loop_test(tests, the_log_option_prints_the_reason_on_stderr, 0, MISUSES);
  tcase_add_test(tests, a_fresh_handle_has_no_error);
  tcase_add_test(tests, a_value_without_a_model_is_an_error_that_does_no_harm);
  tcase_add_test(tests, a_core_without_a_refutation_is_an_error_that_does_no_harm);
  tcase_add_test(tests, asking_about_what_is_no_literal_gives_zero);
  tcase_add_test(tests, the_null_handle_is_a_solver_out_of_memory);
  tcase_add_test(tests, ipasir_accepts_the_null_handle);
}
