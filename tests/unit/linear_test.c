/* Linear constraints: their tiers, their arithmetic and their errors. The fuzzer judges the answers
 * at large. */
#include "unit/formulas.h"
#include "unit/harness.h"

#include <string.h>

#define COEFFICIENTS(...) ((const int64_t[]){__VA_ARGS__})

static void add_sum(watch_solver *solver, const struct literals *literals,
                    const int64_t *coefficients, watch_relation relation, int64_t bound) {
  ck_assert_int_eq(
      watch_add_linear(solver, literals->items, coefficients, literals->count, relation, bound),
      WATCH_OK);
}

static watch_solver *counted_pigeons(int32_t holes) {
  watch_solver *solver = watch_new();
  struct literals line = {0};
  for (int32_t pigeon = 0; pigeon <= holes; pigeon++, line.count = 0) {
    for (int32_t hole = 1; hole <= holes; hole++) literals_push(&line, pigeon * holes + hole);
    add_sum(solver, &line, NULL, WATCH_AT_LEAST, 1);
  }
  for (int32_t hole = 1; hole <= holes; hole++, line.count = 0) {
    for (int32_t pigeon = 0; pigeon <= holes; pigeon++) literals_push(&line, pigeon * holes + hole);
    add_sum(solver, &line, NULL, WATCH_AT_MOST, 1);
  }
  literals_free(&line);
  return solver;
}

START_TEST(cutting_planes_refute_100_holes_in_few_conflicts) {
  watch_solver *solver = counted_pigeons(100);
  set_option(solver, "scan", scans[_i]);
  watch_set_conflict_budget(solver, 1000);
  ck_assert_int_eq(watch_solve(solver), WATCH_UNSAT);
  ck_assert_uint_gt(statistic(solver, "cuts"), 0);
  watch_release(solver);
}
END_TEST

START_TEST(without_cutting_planes_as_many_conflicts_do_not_refute_12_holes) {
  watch_solver *solver = counted_pigeons(12);
  set_option(solver, "cutting", "0");
  set_option(solver, "relax", "0");
  watch_set_conflict_budget(solver, 1000);
  ck_assert_int_eq(watch_solve(solver), WATCH_UNKNOWN);
  ck_assert_uint_eq(statistic(solver, "cuts"), 0);
  watch_release(solver);
}
END_TEST

START_TEST(the_relaxation_refutes_them_even_so) {
  watch_solver *solver = counted_pigeons(12);
  set_option(solver, "cutting", "0");
  watch_set_conflict_budget(solver, 1000);
  ck_assert_int_eq(watch_solve(solver), WATCH_UNSAT);
  ck_assert_uint_gt(statistic(solver, "relaxations"), 0);
  watch_release(solver);
}
END_TEST

START_TEST(the_relaxation_passes_over_a_constraint_that_units_have_met_by_far) {
  watch_solver *solver = watch_new();
  set_option(solver, "relax_effort", "100000");
  add_sum(solver, LITERALS(-1, -2, -3),
          COEFFICIENTS(25582674938280, -1865427078221, 25396463340769), WATCH_AT_MOST,
          25396463340769);
  add_sum(solver, LITERALS(1, -2), COEFFICIENTS(-(INT64_C(1) << 62), -(INT64_C(1) << 60) - 1),
          WATCH_AT_LEAST, -(INT64_C(1) << 60) - 1);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert_int_eq(watch_value(solver, 1), -1);
  watch_release(solver);
}
END_TEST

START_TEST(conflicts_among_clauses_alone_give_no_cut) {
  watch_solver *solver = watch_new();
  load(solver, guarded_pigeons(5));
  add_sum(solver, LITERALS(-1001, -1002, -1003, -1004), COEFFICIENTS(4, 3, 2, 1), WATCH_AT_LEAST,
          5);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNSAT);
  ck_assert_uint_gt(statistic(solver, "conflicts"), 10);
  ck_assert_uint_eq(statistic(solver, "cuts"), 0);
  watch_release(solver);
}
END_TEST

/* ---- Tiers and methods ---- */

enum tier { CLAUSE, CARDINALITY, GENERAL, WIDE };

static const struct {
  int64_t coefficients[4], bound;
  enum tier tier;
} tiered[] = {
    {{1, 1, 1, 1}, 1, CLAUSE},
    {{9, 5, 7, 6}, 5, CLAUSE},
    {{1, 1, 1, 1}, 2, CARDINALITY},
    {{9, 8, 7, 6}, 12, CARDINALITY},
    {{4, 3, 2, 1}, 5, GENERAL},
    {{INT64_MAX - 1, INT64_MAX - 1, INT64_MAX - 2, 1}, INT64_MAX, WIDE},
};

static watch_solver *refuted_sum(int index, const char *tiers) {
  watch_solver *solver = watch_new();
  set_option(solver, "tiers", tiers);
  add_sum(solver, LITERALS(1, 2, 3, 4), tiered[index].coefficients, WATCH_AT_LEAST,
          tiered[index].bound);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -1, -2, -3, -4), WATCH_UNSAT);
  return solver;
}

START_TEST(a_sum_goes_to_the_simplest_tier_that_can_say_it) {
  watch_solver *solver = refuted_sum(_i, "1");
  enum tier tier = tiered[_i].tier;
  ck_assert_int_eq(statistic(solver, "wide_visits") > 0, tier == WIDE);
  if (tier != WIDE) { /* which also has a rounded form */
    ck_assert_int_eq(statistic(solver, "cardinality_visits") > 0, tier == CARDINALITY);
    ck_assert_int_eq(statistic(solver, "linear_visits") > 0, tier == GENERAL);
  }
  watch_release(solver);
}
END_TEST

START_TEST(without_tiers_every_sum_is_general) {
  watch_solver *solver = refuted_sum(_i, "0");
  ck_assert_uint_eq(statistic(solver, "cardinality_visits"), 0);
  ck_assert_uint_gt(statistic(solver, "linear_visits"), 0);
  watch_release(solver);
}
END_TEST

static const char *const methods[] = {"counter", "watch", "watch-opt", "auto"};

enum { LONG_SUM = 100 };

/* The coefficients fall from 100 to 1. */
static watch_solver *long_sum(const char *method, int64_t bound) {
  watch_solver *solver = watch_new();
  set_option(solver, "linear", method);
  int32_t literals[LONG_SUM];
  int64_t coefficients[LONG_SUM];
  for (int32_t i = 0; i < LONG_SUM; i++) {
    literals[i] = i + 1;
    coefficients[i] = LONG_SUM - i;
  }
  watch_add_linear(solver, literals, coefficients, LONG_SUM, WATCH_AT_LEAST, bound);
  return solver;
}

/* Contradictory last assumptions end a solve before its first decision. */
START_TEST(only_a_counter_visits_the_small_terms_of_a_slack_sum) {
  watch_solver *solver = long_sum(methods[_i], 150);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -50, -60, -70, 70), WATCH_UNSAT);
  ck_assert_uint_eq(statistic(solver, "linear_visits"), strcmp(methods[_i], "counter") ? 0 : 3);
  watch_release(solver);
}
END_TEST

START_TEST(every_method_implies_exactly_the_terms_above_the_slack) {
  enum { SLACK = 95, LOST = 61, LEFT = SLACK - (LONG_SUM + 1 - LOST) };
  watch_solver *solver = long_sum(methods[_i], LONG_SUM * (LONG_SUM + 1) / 2 - SLACK);
  for (int32_t literal = LOST - 1; literal; literal--) {
    bool is_implied = LONG_SUM + 1 - literal > LEFT;
    ck_assert_int_eq(SOLVE_ASSUMING(solver, -LOST, -literal), is_implied ? WATCH_UNSAT : WATCH_SAT);
  }
  ck_assert_uint_eq(statistic(solver, "conflicts"), 0);
  watch_release(solver);
}
END_TEST

/* ---- Meaning ---- */

START_TEST(sums_past_64_bits_are_exact) {
  watch_solver *solver = watch_new();
  add_sum(solver, LITERALS(1, 2, 3, 4, 5, 6, 7),
          COEFFICIENTS(INT64_MAX, INT64_MAX, INT64_MAX, INT64_MIN, INT64_MIN, INT64_MIN, 1),
          WATCH_EXACTLY, -2);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, 2, 3), WATCH_SAT);
  for (int32_t literal = 4; literal <= 7; literal++)
    ck_assert_int_eq(watch_value(solver, literal), literal);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, 2, 3, -7), WATCH_UNSAT);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, 2, -3, -7), WATCH_SAT);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, 2, -4, -5),
                   WATCH_UNSAT); /* modulo 2^64 it would hold */
  watch_release(solver);
}
END_TEST

START_TEST(repeated_variables_add_up_and_zeros_count_for_nothing) {
  watch_solver *solver = watch_new();
  add_sum(solver, LITERALS(1, 2, -1, 1, 3, 3), COEFFICIENTS(2, 0, 3, 2, INT64_MAX, -INT64_MAX),
          WATCH_AT_LEAST, 4);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -2, -3), WATCH_SAT);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 2, 3, -1), WATCH_UNSAT);
  ck_assert(watch_failed(solver, -1) && !watch_failed(solver, 2) && !watch_failed(solver, 3));
  watch_release(solver);
}
END_TEST

START_TEST(an_empty_sum_is_zero) {
  watch_solver *solver = watch_new();
  add_sum(solver, NO_LITERALS, NULL, WATCH_EXACTLY, 0);
  add_sum(solver, NO_LITERALS, NULL, WATCH_AT_LEAST, INT64_MIN);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  add_sum(solver, NO_LITERALS, NULL, WATCH_AT_MOST, INT64_MIN);
  ck_assert_int_eq(watch_solve(solver), WATCH_UNSAT);
  watch_release(solver);
}
END_TEST

START_TEST(a_guard_switches_a_sum_on_is_in_its_cores_and_withdraws_it) {
  watch_solver *solver = watch_new();
  watch_add_guarded_linear(solver, GUARD, (int32_t[]){1, 2, 3, 4}, COEFFICIENTS(4, 3, 2, 1), 4,
                           WATCH_AT_MOST, 6);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, 2), WATCH_SAT);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 5, GUARD, 1, 2), WATCH_UNSAT);
  ck_assert(watch_failed(solver, GUARD) && !watch_failed(solver, 5));
  ck_assert_int_eq(watch_release_variable(solver, -GUARD), WATCH_OK);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD, 1, 2, 3, 4), WATCH_SAT);
  watch_release(solver);
}
END_TEST

START_TEST(a_clone_goes_on_with_the_cuts_of_its_original) {
  watch_solver *original = counted_pigeons(20);
  watch_set_conflict_budget(original, 5);
  ck_assert_int_eq(watch_solve(original), WATCH_UNKNOWN);
  watch_solver *clone = watch_clone(original);
  ck_assert_int_eq(watch_solve(original), WATCH_UNSAT);
  uint64_t ticks = statistic(original, "ticks");
  watch_release(original);
  ck_assert_int_eq(watch_solve(clone), WATCH_UNSAT);
  ck_assert_uint_eq(statistic(clone, "ticks"), ticks);
  watch_release(clone);
}
END_TEST

/* ---- Errors ---- */

static const char *const files[] = {"proof", "calls"};

START_TEST(a_sum_after_a_proof_or_log_is_a_final_error) {
  watch_solver *solver = watch_new();
  set_option(solver, files[_i], "/dev/null");
  ck_assert_int_eq(watch_add_linear(solver, (int32_t[]){1, 2, 3}, NULL, 3, WATCH_AT_LEAST, 2),
                   WATCH_ERROR_PROOF);
  ck_assert_ptr_nonnull(strstr(watch_error_message(solver), "cannot show linear"));
  ck_assert_int_eq(watch_solve(solver), WATCH_UNKNOWN);
  watch_release(solver);
}
END_TEST

START_TEST(a_proof_or_log_after_a_sum_is_refused) {
  watch_solver *solver = watch_new();
  add_sum(solver, LITERALS(1, 2, 3), NULL, WATCH_AT_LEAST, 2);
  ck_assert_int_eq(watch_set_option(solver, files[_i], "/dev/null"), WATCH_ERROR_STATE);
  ck_assert_ptr_nonnull(strstr(watch_error_message(solver), "cannot show linear"));
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  watch_release(solver);
}
END_TEST

static const struct {
  const int32_t *literals;
  int32_t guard;
  int relation;
  watch_status error;
} misuses[] = {
    {NULL, 1, WATCH_AT_LEAST, WATCH_ERROR_LITERAL},
    {(const int32_t[]){2, 0}, 1, WATCH_AT_LEAST, WATCH_ERROR_LITERAL},
    {(const int32_t[]){2, INT32_MIN}, 1, WATCH_AT_LEAST, WATCH_ERROR_LITERAL},
    {(const int32_t[]){2, 3}, 0, WATCH_AT_LEAST, WATCH_ERROR_LITERAL},
    {(const int32_t[]){2, 3}, INT32_MIN, WATCH_AT_LEAST, WATCH_ERROR_LITERAL},
    {(const int32_t[]){2, 3}, 1, WATCH_EXACTLY + 1, WATCH_ERROR_CONSTRAINT},
};

START_TEST(an_argument_that_means_nothing_is_a_final_error) {
  watch_solver *solver = watch_new();
  ck_assert_int_eq(watch_add_guarded_linear(solver, misuses[_i].guard, misuses[_i].literals, NULL,
                                            2, (watch_relation)misuses[_i].relation, 1),
                   misuses[_i].error);
  ck_assert_int_eq(watch_solve(solver), WATCH_UNKNOWN);
  watch_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, cutting_planes_refute_100_holes_in_few_conflicts, 0, SCANS);
  tcase_add_test(tests, without_cutting_planes_as_many_conflicts_do_not_refute_12_holes);
  tcase_add_test(tests, the_relaxation_refutes_them_even_so);
  tcase_add_test(tests, the_relaxation_passes_over_a_constraint_that_units_have_met_by_far);
  tcase_add_test(tests, conflicts_among_clauses_alone_give_no_cut);
  tcase_add_loop_test(tests, a_sum_goes_to_the_simplest_tier_that_can_say_it, 0, COUNT_OF(tiered));
  tcase_add_loop_test(tests, without_tiers_every_sum_is_general, 0, COUNT_OF(tiered));
  tcase_add_loop_test(tests, only_a_counter_visits_the_small_terms_of_a_slack_sum, 0,
                      COUNT_OF(methods));
  tcase_add_loop_test(tests, every_method_implies_exactly_the_terms_above_the_slack, 0,
                      COUNT_OF(methods));
  tcase_add_test(tests, sums_past_64_bits_are_exact);
  tcase_add_test(tests, repeated_variables_add_up_and_zeros_count_for_nothing);
  tcase_add_test(tests, an_empty_sum_is_zero);
  tcase_add_test(tests, a_guard_switches_a_sum_on_is_in_its_cores_and_withdraws_it);
  tcase_add_test(tests, a_clone_goes_on_with_the_cuts_of_its_original);
  tcase_add_loop_test(tests, a_sum_after_a_proof_or_log_is_a_final_error, 0, COUNT_OF(files));
  tcase_add_loop_test(tests, a_proof_or_log_after_a_sum_is_refused, 0, COUNT_OF(files));
  tcase_add_loop_test(tests, an_argument_that_means_nothing_is_a_final_error, 0, COUNT_OF(misuses));
}
