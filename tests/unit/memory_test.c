/* The host's allocator: it sees all memory, gets it all back, and may refuse any request. */
#include "support/ledger.h"
#include "unit/formulas.h"
#include "unit/harness.h"

static size_t peak_bytes_with_variable(int32_t variable) {
  struct ledger ledger = {0};
  watch_solver *solver = watch_new_with_allocator(ledger_allocate, &ledger);
  ADD(solver, variable, 2, 3, 0, -variable, 2, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -2, -3), 20);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, variable), 10);
  ck_assert_int_eq(ipasir_val(solver, -variable), variable);
  watch_release(solver);
  return ledger.peak_bytes;
}

START_TEST(the_largest_variable_costs_no_more_than_a_small_one) {
  ck_assert_uint_le(peak_bytes_with_variable(INT32_MAX), peak_bytes_with_variable(4));
}
END_TEST

static size_t peak_bytes_with_stride(int32_t stride) {
  struct ledger ledger = {0};
  watch_solver *solver = watch_new_with_allocator(ledger_allocate, &ledger);
  for (int32_t i = 1; i < 2000; i++) ADD(solver, -i * stride, (i + 1) * stride, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, stride, -2000 * stride), 20);
  watch_release(solver);
  return ledger.peak_bytes;
}

START_TEST(memory_follows_the_count_of_variables_not_their_numbers) {
  ck_assert_uint_le(peak_bytes_with_stride(1 << 20), 2 * peak_bytes_with_stride(1));
}
END_TEST

START_TEST(clauses_live_in_the_hosts_memory_and_release_returns_it) {
  struct ledger ledger = {0};
  watch_solver *solver = watch_new_with_allocator(ledger_allocate, &ledger);
  size_t empty_bytes = ledger.live_bytes;
  ck_assert_uint_gt(empty_bytes, 0);
  load(solver, planted_formula(1, 200, 5000, 20));
  ck_assert_uint_gt(ledger.live_bytes - empty_bytes, sizeof(int32_t) * 5000 * 20);
  ck_assert_int_eq(ipasir_solve(solver), 10);
  watch_release(solver);
  ck_assert(ledger_is_settled(&ledger));
}
END_TEST

START_TEST(without_memory_for_a_handle_there_is_none) {
  struct ledger ledger = {.refused_request = 1};
  ck_assert_ptr_null(watch_new_with_allocator(ledger_allocate, &ledger));
  ck_assert(ledger_is_settled(&ledger));
}
END_TEST

static void ignore_clause(void *context, int32_t *clause) {
  (void)context;
  (void)clause;
}

static void expect_answer(watch_solver *solver, const struct ledger *ledger, int answer) {
  int result = ipasir_solve(solver);
  ck_assert_int_eq(result, ledger->has_refused ? 0 : answer);
}

/* Goes on after the refusal, as a client that checks nothing would. */
static void work_through_every_phase(watch_solver *solver, const struct ledger *ledger) {
  watch_set_learn(solver, NULL, 100, ignore_clause);
  struct literals formula = guarded_pigeons(5);
  add_literals(solver, &formula);
  expect_answer(solver, ledger, 10);
  ADD(solver, 31, 32, 0, -31, INT32_MAX, 0);
  ck_assert(model_satisfies(solver, &formula) || ledger->has_refused);
  literals_free(&formula);

  ipasir_assume(solver, GUARD);
  expect_answer(solver, ledger, 20);
  ck_assert(ipasir_failed(solver, GUARD) || ledger->has_refused);
  watch_add_clause(solver, (int32_t[]){-GUARD}, 1);
  load(solver, planted_formula(3, 25, 20, 8));
  ipasir_assume(solver, GUARD);
  expect_answer(solver, ledger, 20);
}

/* False once the run has fewer requests than that. */
static bool survives_refusal(const char *scan, size_t refused_request) {
  struct ledger ledger = {.refused_request = refused_request};
  watch_solver *solver = watch_new_with_allocator(ledger_allocate, &ledger);
  if (solver) {
    set_option(solver, "scan", scan);
    shorten_intervals(solver, 5);
  }
  work_through_every_phase(solver, &ledger);
  ck_assert_int_eq(watch_error(solver), ledger.has_refused ? WATCH_ERROR_MEMORY : WATCH_OK);
  ck_assert_int_eq(*watch_error_message(solver) != '\0', ledger.has_refused);
  watch_release(solver);
  ck_assert_msg(ledger_is_settled(&ledger), "a leak after refusing request %zu", refused_request);
  return ledger.has_refused;
}

START_TEST(each_allocation_can_fail_without_a_crash_leak_or_wrong_answer) {
  size_t request = 1;
  while (survives_refusal(scans[_i], request)) request++;
  ck_assert_uint_gt(request, 10);
}
END_TEST

START_TEST(a_failed_allocation_prints_nothing) {
  capture_output();
  ck_assert(survives_refusal(scans[0], 1) && survives_refusal(scans[0], 10));
  struct output output = captured_output();
  ck_assert_str_eq(output.standard, "");
  ck_assert_str_eq(output.error, "");
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, the_largest_variable_costs_no_more_than_a_small_one);
  tcase_add_test(tests, memory_follows_the_count_of_variables_not_their_numbers);
  tcase_add_test(tests, clauses_live_in_the_hosts_memory_and_release_returns_it);
  tcase_add_test(tests, without_memory_for_a_handle_there_is_none);
  tcase_add_loop_test(tests, each_allocation_can_fail_without_a_crash_leak_or_wrong_answer, 0,
                      SCANS);
  tcase_add_test(tests, a_failed_allocation_prints_nothing);
}
