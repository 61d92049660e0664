/* Optimisation: its callbacks, its stops, and what it leaves behind. */
#include "unit/harness.h"

#include <string.h>

enum { ITEMS = 12, BEST_PROFIT = 92 + 57 + 49 + 68 + 43 + 20 };

static const int32_t items[ITEMS] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
static const int64_t weights[ITEMS] = {23, 31, 29, 44, 53, 38, 63, 85, 89, 82, 0, 200};
static const int64_t profits[ITEMS] = {92, 57, 49, 68, 60, 43, 67, 84, 87, 72, 20, 999};

static const char *const searches[] = {"both", "cores", "improving"};

struct progress {
  watch_solver *solver;
  int64_t best;
  int models, last_model;
};

static struct progress knapsack(const char *search) {
  watch_solver *solver = watch_new();
  set_option(solver, "optimize", search);
  watch_add_linear(solver, items, weights, ITEMS, WATCH_AT_MOST, 165);
  return (struct progress){.solver = solver, .best = -1};
}

/* Also checks it against the model. */
static int64_t profit_of(watch_solver *solver) {
  int64_t profit = 0, reported = -1;
  for (size_t i = 0; i < ITEMS; i++)
    if (watch_value(solver, items[i]) > 0) profit += profits[i];
  ck_assert(watch_objective_value(solver, &reported));
  ck_assert_int_eq(reported, profit);
  return profit;
}

static int note_progress(void *context) {
  struct progress *progress = context;
  int64_t profit = profit_of(progress->solver);
  ck_assert_int_gt(profit, progress->best);
  progress->best = profit;
  return ++progress->models == progress->last_model;
}

static watch_result maximize(struct progress *progress) {
  progress->best = -1;
  progress->models = 0;
  return watch_optimize(progress->solver, WATCH_MAXIMIZE, items, profits, ITEMS, progress,
                        note_progress);
}

START_TEST(each_search_calls_back_with_ever_better_models_up_to_the_optimum) {
  struct progress progress = knapsack(searches[_i]);
  ck_assert_int_eq(maximize(&progress), WATCH_OPTIMAL);
  ck_assert_int_eq(progress.best, BEST_PROFIT);
  ck_assert_int_eq(profit_of(progress.solver), BEST_PROFIT);
  ck_assert_uint_eq(statistic(progress.solver, "better_models"), (uint64_t)progress.models);
  if (_i)
    ck_assert_int_eq(statistic(progress.solver, "relaxed_cores") > 0,
                     !strcmp(searches[_i], "cores"));
  watch_release(progress.solver);
}
END_TEST

START_TEST(no_bound_and_no_assumption_is_left_behind) {
  struct progress progress = knapsack(searches[_i]);
  watch_assume(progress.solver, -1);
  ADD_TEMPORARY(progress.solver, -11);
  ck_assert_int_eq(maximize(&progress), WATCH_OPTIMAL);
  ck_assert_int_eq(progress.best, 57 + 49 + 68 + 60);
  ck_assert_int_eq(SOLVE_ASSUMING(progress.solver, -1, -2, -3, -4, -5, -6, -7, -8), WATCH_SAT);
  ck_assert_int_eq(maximize(&progress), WATCH_OPTIMAL);
  ck_assert_int_eq(progress.best, BEST_PROFIT);
  watch_release(progress.solver);
}
END_TEST

static int stop_after_a_model(void *context) { return ((struct progress *)context)->models; }

/* The preferences make the first model the worst. */
START_TEST(a_stop_keeps_the_best_model_so_far) {
  struct progress progress = knapsack("both");
  for (size_t i = 0; i < ITEMS; i++) watch_prefer(progress.solver, -items[i]);
  if (_i)
    watch_set_terminate(progress.solver, &progress, stop_after_a_model);
  else
    progress.last_model = 2;
  watch_result result = maximize(&progress);
  ck_assert_int_eq(result, progress.best == BEST_PROFIT ? WATCH_OPTIMAL : WATCH_SAT);
  ck_assert_int_eq(profit_of(progress.solver), progress.best);
  if (!_i) ck_assert_int_eq(progress.models, 2);
  watch_release(progress.solver);
}
END_TEST

START_TEST(without_a_model_there_is_a_core_and_no_value) {
  struct progress progress = knapsack("both");
  watch_assume(progress.solver, 11);
  watch_assume(progress.solver, 12);
  ck_assert_int_eq(maximize(&progress), WATCH_UNSAT);
  ck_assert(watch_failed(progress.solver, 12) && !watch_failed(progress.solver, 11));
  ck_assert_ptr_null(watch_objective_text(progress.solver));
  ck_assert_int_eq(progress.models, 0);
  watch_release(progress.solver);
}
END_TEST

START_TEST(the_model_of_a_later_solve_has_no_objective) {
  struct progress progress = knapsack("both");
  ck_assert_int_eq(maximize(&progress), WATCH_OPTIMAL);
  ck_assert_int_eq(watch_solve(progress.solver), WATCH_SAT);
  ck_assert(!watch_objective_value(progress.solver, &progress.best));
  ck_assert_int_eq(watch_error(progress.solver), WATCH_ERROR_STATE);
  watch_release(progress.solver);
}
END_TEST

static const struct {
  watch_goal goal;
  int64_t coefficient;
  const char *text;
} extremes[] = {{WATCH_MAXIMIZE, INT64_MAX, "27670116110564327421"},
                {WATCH_MINIMIZE, INT64_MIN, "-27670116110564327424"}};

START_TEST(an_optimum_beyond_64_bits_is_given_as_text_and_refused_as_a_number) {
  watch_solver *solver = watch_new();
  int64_t each = extremes[_i].coefficient, value = 0;
  watch_add_linear(solver, items, NULL, 5, WATCH_AT_MOST, 3);
  ck_assert_int_eq(watch_optimize(solver, extremes[_i].goal, items,
                                  (int64_t[]){each, each, each, each, each}, 5, NULL, NULL),
                   WATCH_OPTIMAL);
  ck_assert_str_eq(watch_objective_text(solver), extremes[_i].text);
  ck_assert(!watch_objective_value(solver, &value));
  ck_assert_int_eq(watch_error(solver), WATCH_ERROR_VALUE);
  ck_assert_ptr_nonnull(strstr(watch_error_message(solver), extremes[_i].text));
  watch_release(solver);
}
END_TEST

/* Under one wide constraint, a propagated literal meets at most one wide watch. */
START_TEST(a_wide_bound_replaces_the_one_before) {
  struct progress progress = knapsack("improving");
  int64_t huge_profits[ITEMS];
  for (size_t i = 0; i < ITEMS; i++) huge_profits[i] = (profits[i] % 100 << 56) + 1;
  watch_solver *solver = progress.solver;
  ck_assert_int_eq(watch_optimize(solver, WATCH_MAXIMIZE, items, huge_profits, ITEMS, NULL, NULL),
                   WATCH_OPTIMAL);
  ck_assert_uint_gt(statistic(solver, "better_models"), 3);
  ck_assert_uint_gt(statistic(solver, "wide_visits"), 0);
  ck_assert_uint_le(statistic(solver, "wide_visits"), statistic(solver, "propagations"));
  watch_release(solver);
}
END_TEST

static int add_a_clause(void *solver) {
  ck_assert_int_eq(watch_add_clause(solver, items, 1), WATCH_ERROR_CALLBACK);
  return 0;
}

START_TEST(a_bad_goal_a_proof_and_a_meddling_callback_are_final_errors) {
  static const watch_status errors[] = {WATCH_ERROR_CONSTRAINT, WATCH_ERROR_PROOF,
                                        WATCH_ERROR_CALLBACK};
  watch_solver *solver = watch_new();
  if (errors[_i] == WATCH_ERROR_PROOF) set_option(solver, "proof", "/dev/null");
  watch_goal goal = errors[_i] == WATCH_ERROR_CONSTRAINT ? (watch_goal)2 : WATCH_MINIMIZE;
  ck_assert_int_eq(watch_optimize(solver, goal, items, NULL, ITEMS, solver, add_a_clause),
                   WATCH_UNKNOWN);
  ck_assert_int_eq(watch_error(solver), errors[_i]);
  ck_assert_int_eq(watch_solve(solver), WATCH_UNKNOWN);
  watch_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, each_search_calls_back_with_ever_better_models_up_to_the_optimum, 0,
                      COUNT_OF(searches));
  tcase_add_loop_test(tests, no_bound_and_no_assumption_is_left_behind, 0, COUNT_OF(searches));
  tcase_add_loop_test(tests, a_stop_keeps_the_best_model_so_far, 0, 2);
  tcase_add_test(tests, without_a_model_there_is_a_core_and_no_value);
  tcase_add_test(tests, the_model_of_a_later_solve_has_no_objective);
  tcase_add_loop_test(tests, an_optimum_beyond_64_bits_is_given_as_text_and_refused_as_a_number, 0,
                      COUNT_OF(extremes));
  tcase_add_test(tests, a_wide_bound_replaces_the_one_before);
  tcase_add_loop_test(tests, a_bad_goal_a_proof_and_a_meddling_callback_are_final_errors, 0, 3);
}
