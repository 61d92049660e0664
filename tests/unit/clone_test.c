/* Cloning a handle. The fuzzer runs clones in lockstep with their originals. */
#include "support/ledger.h"
#include "unit/formulas.h"
#include "unit/harness.h"

static void stop_halfway(watch_solver *solver) {
  shorten_intervals(solver, 10);
  load(solver, guarded_pigeons(6));
  watch_set_conflict_budget(solver, 100);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNKNOWN);
}

START_TEST(a_clone_goes_on_exactly_as_its_original) {
  watch_solver *original = watch_new();
  set_option(original, "scan", scans[_i]);
  stop_halfway(original);
  watch_solver *clone = watch_clone(original);
  ck_assert_int_eq(SOLVE_ASSUMING(original, GUARD), WATCH_UNSAT);
  ck_assert_uint_eq(statistic(clone, "conflicts"), 100);
  ck_assert_int_eq(SOLVE_ASSUMING(clone, GUARD), WATCH_UNSAT);
  for (size_t i = 0; watch_statistic_name(i); i++)
    ck_assert_uint_eq(statistic(clone, watch_statistic_name(i)),
                      statistic(original, watch_statistic_name(i)));
  watch_release(original);
  watch_release(clone);
}
END_TEST

/* The copy of a large array leaves out the pages of zeros at its end. */
START_TEST(a_clone_has_all_of_a_large_formula) {
  enum { VARIABLES = 70000 };
  watch_solver *original = watch_new();
  load(original, implication_chain(VARIABLES, 0));
  if (_i) ck_assert_int_eq(SOLVE_ASSUMING(original, -1, VARIABLES), WATCH_SAT);
  watch_solver *clone = watch_clone(original);
  ck_assert_int_eq(SOLVE_ASSUMING(original, 1, -VARIABLES), WATCH_UNSAT);
  ck_assert_int_eq(SOLVE_ASSUMING(clone, 1, -VARIABLES), WATCH_UNSAT);
  ck_assert_uint_eq(statistic(clone, "ticks"), statistic(original, "ticks"));
  watch_release(original);
  watch_release(clone);
}
END_TEST

START_TEST(clauses_added_to_one_do_not_reach_the_other) {
  watch_solver *original = watch_new();
  ADD(original, 1, 2, 0);
  watch_solver *clone = watch_clone(original);
  ADD(original, -1, 0);
  ADD(clone, -2, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(original, 2), WATCH_SAT);
  watch_release(original);
  ck_assert_int_eq(watch_solve(clone), WATCH_SAT);
  ck_assert_int_eq(watch_value(clone, 1), 1);
  watch_release(clone);
}
END_TEST

START_TEST(a_clone_has_the_model_and_all_that_waits_for_the_next_solve) {
  watch_solver *original = watch_new();
  ck_assert_int_eq(SOLVE_ASSUMING(original, 4), WATCH_SAT);
  watch_assume(original, 1);
  ADD_TEMPORARY(original, -1, 2);
  ADD(original, -2);
  watch_solver *clone = watch_clone(original);
  watch_release(original);
  ck_assert_int_eq(watch_value(clone, 4), 4);
  ADD(clone, 3, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(clone, -3), WATCH_UNSAT);
  watch_release(clone);
}
END_TEST

static int count_and_stop(void *calls) { return ++*(int *)calls; }

START_TEST(a_clone_shares_the_allocator_and_the_callbacks) {
  struct ledger ledger = {0};
  int calls = 0;
  watch_solver *original = watch_new_with_allocator(ledger_allocate, &ledger);
  stop_halfway(original);
  watch_set_terminate(original, &calls, count_and_stop);
  size_t bytes = ledger.live_bytes;
  watch_solver *clone = watch_clone(original);
  ck_assert_uint_eq(ledger.live_bytes, 2 * bytes);
  watch_release(original);
  ck_assert_int_eq(watch_solve(clone), WATCH_UNKNOWN);
  ck_assert_int_eq(calls, 1);
  watch_release(clone);
  ck_assert(ledger_is_settled(&ledger));
}
END_TEST

START_TEST(a_clone_that_is_refused_memory_leaves_no_trace) {
  struct ledger ledger = {0};
  watch_solver *original = watch_new_with_allocator(ledger_allocate, &ledger);
  stop_halfway(original);
  size_t bytes = ledger.live_bytes, blocks = ledger.live_blocks;
  for (size_t request = 1; request <= blocks; request++) {
    ledger.refused_request = ledger.requests + request;
    ck_assert_ptr_null(watch_clone(original));
    ck_assert_uint_eq(ledger.live_bytes, bytes);
  }
  ck_assert_int_eq(SOLVE_ASSUMING(original, GUARD), WATCH_UNSAT);
  ck_assert_int_eq(watch_error(original), WATCH_OK);
  watch_release(original);
}
END_TEST

START_TEST(a_handle_with_a_final_error_has_no_clone) {
  ck_assert_ptr_null(watch_clone(NULL));
  watch_solver *solver = watch_new();
  watch_assume(solver, 0);
  ck_assert_ptr_null(watch_clone(solver));
  watch_release(solver);
}
END_TEST

START_TEST(a_clone_writes_no_files) {
  watch_solver *original = watch_new();
  set_option(original, "proof", "/dev/null");
  set_option(original, "calls", "/dev/full");
  ADD(original, 1, 0);
  watch_solver *clone = watch_clone(original);
  ck_assert_str_eq(watch_get_option(clone, "proof"), "");
  ck_assert_int_eq(watch_solve(clone), WATCH_SAT);
  ck_assert_int_eq(watch_solve(original), WATCH_UNKNOWN);
  watch_release(original);
  watch_release(clone);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, a_clone_goes_on_exactly_as_its_original, 0, SCANS);
  tcase_add_loop_test(tests, a_clone_has_all_of_a_large_formula, 0, 2);
  tcase_add_test(tests, clauses_added_to_one_do_not_reach_the_other);
  tcase_add_test(tests, a_clone_has_the_model_and_all_that_waits_for_the_next_solve);
  tcase_add_test(tests, a_clone_shares_the_allocator_and_the_callbacks);
  tcase_add_test(tests, a_clone_that_is_refused_memory_leaves_no_trace);
  tcase_add_test(tests, a_handle_with_a_final_error_has_no_clone);
  tcase_add_test(tests, a_clone_writes_no_files);
}
