/* Enumeration: what it counts, what it costs, and what it leaves behind. */
#include "support/ledger.h"
#include "unit/formulas.h"
#include "unit/harness.h"

struct census {
  uint64_t models, last_model;
};

static int count_model(void *context) {
  struct census *census = context;
  return ++census->models == census->last_model;
}

static uint64_t count_models(watch_solver *solver, const struct literals *projected) {
  struct census census = {0};
  watch_result result =
      watch_enumerate(solver, projected->items, projected->count, NULL, 0, &census, count_model);
  ck_assert_int_eq(result, census.models ? WATCH_SAT : WATCH_UNSAT);
  return census.models;
}

START_TEST(models_that_agree_on_the_projection_count_once) {
  watch_solver *solver = watch_new();
  load(solver, implication_chain(6, 0));
  ck_assert_uint_eq(count_models(solver, LITERALS(1, 2, 3, 4, 5, 6)), 7);
  ck_assert_uint_eq(count_models(solver, LITERALS(2, -5, 2, -2)), 3);
  ck_assert_uint_eq(count_models(solver, LITERALS(1, INT32_MAX)), 4);
  ck_assert_uint_eq(count_models(solver, NO_LITERALS), 1);
  watch_release(solver);
}
END_TEST

START_TEST(assumptions_and_temporary_clauses_hold_for_one_enumeration) {
  watch_solver *solver = watch_new();
  watch_assume(solver, 1);
  ADD_TEMPORARY(solver, 2, 3);
  ck_assert_uint_eq(count_models(solver, LITERALS(1, 2, 3)), 3);
  ck_assert_uint_eq(count_models(solver, LITERALS(1, 2, 3)), 8);
  watch_assume(solver, 1);
  ADD_TEMPORARY(solver, -1);
  ck_assert_uint_eq(count_models(solver, LITERALS(1, 2, 3)), 0);
  ck_assert(watch_failed(solver, 1) && watch_temporary_failed(solver));
  watch_release(solver);
}
END_TEST

START_TEST(a_stopped_enumeration_leaves_no_model_and_blocks_none) {
  watch_solver *solver = watch_new();
  load(solver, implication_chain(6, 0));
  const struct literals *all = LITERALS(1, 2, 3, 4, 5, 6);
  struct census census = {.last_model = 4};
  ck_assert_int_eq(watch_enumerate(solver, all->items, all->count, NULL, 0, &census, count_model),
                   WATCH_UNKNOWN);
  ck_assert_uint_eq(census.models, 4);
  ck_assert_int_eq(watch_value(solver, 1), 0);
  ck_assert_uint_eq(count_models(solver, all), 7);
  ADD(solver, 3, 0);
  ck_assert_uint_eq(count_models(solver, all), 3);
  watch_release(solver);
}
END_TEST

START_TEST(the_terminate_callback_and_budgets_stop_a_run_without_conflicts) {
  watch_solver *solver = watch_new();
  struct census polls = {.last_model = 3};
  int32_t variables[100];
  for (int32_t i = 0; i < 100; i++) variables[i] = i + 1;
  if (_i)
    watch_set_terminate(solver, &polls, count_model);
  else
    watch_set_tick_budget(solver, 10000);
  ck_assert_int_eq(watch_enumerate(solver, variables, 100, NULL, 0, NULL, NULL), WATCH_UNKNOWN);
  ck_assert_uint_gt(statistic(solver, "enumerated_models"), 100);
  watch_release(solver);
}
END_TEST

/* The formula is hard enough for clauses to be learned and dropped all along. */
static size_t peak_bytes_for(uint64_t models) {
  enum { VARIABLES = 120 };
  struct ledger ledger = {0};
  watch_solver *solver = watch_new_with_allocator(ledger_allocate, &ledger);
  set_option(solver, "reduce_interval", "20");
  set_option(solver, "sweep", "0"); /* its lemmas take a bounded amount, but more than that here */
  load(solver, planted_formula(1, VARIABLES, 420, 3));
  int32_t variables[VARIABLES];
  for (int32_t i = 0; i < VARIABLES; i++) variables[i] = i + 1;
  struct census census = {.last_model = models};
  ck_assert_int_eq(watch_enumerate(solver, variables, 40, NULL, 0, &census, count_model),
                   WATCH_UNKNOWN);
  ck_assert_uint_gt(statistic(solver, "reductions"), 0);
  watch_release(solver);
  return ledger.peak_bytes;
}

START_TEST(memory_does_not_grow_with_the_number_of_models) {
  enum { FEW = 10000, MANY = 10 * FEW };
  /* Less than a byte for each further model, where a blocking clause would take over a hundred. */
  ck_assert_uint_lt(peak_bytes_for(MANY), peak_bytes_for(FEW) + MANY - FEW);
}
END_TEST

START_TEST(a_log_or_an_idrup_proof_is_a_final_error) {
  watch_solver *solver = watch_new();
  set_option(solver, "proof_format", "idrup");
  set_option(solver, _i ? "proof" : "calls", "/dev/null");
  ck_assert_int_eq(watch_enumerate(solver, NULL, 0, NULL, 0, NULL, NULL), WATCH_UNKNOWN);
  ck_assert_int_eq(watch_error(solver), WATCH_ERROR_PROOF);
  watch_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, models_that_agree_on_the_projection_count_once);
  tcase_add_test(tests, assumptions_and_temporary_clauses_hold_for_one_enumeration);
  tcase_add_test(tests, a_stopped_enumeration_leaves_no_model_and_blocks_none);
  tcase_add_loop_test(tests, the_terminate_callback_and_budgets_stop_a_run_without_conflicts, 0, 2);
  tcase_add_test(tests, memory_does_not_grow_with_the_number_of_models);
  tcase_add_loop_test(tests, a_log_or_an_idrup_proof_is_a_final_error, 0, 2);
}
