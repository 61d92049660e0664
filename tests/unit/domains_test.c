/* Integers and their constraints: what the odd cases mean, and which are errors. */
#include "support/ledger.h"
#include "unit/harness.h"

#include <string.h>

static int count_model(void *count) {
  ++*(int *)count;
  return 0;
}

/* Projected on the first so many integers. */
static int count_models(watch_solver *solver, size_t integers) {
  int count = 0;
  watch_result result = watch_enumerate(solver, NULL, 0, (watch_integer[]){1, 2, 3, 4}, integers,
                                        &count, count_model);
  ck_assert_int_eq(result, count ? WATCH_SAT : WATCH_UNSAT);
  return count;
}

START_TEST(ranges_and_sets_reach_both_ends_of_32_bits) {
  watch_solver *solver = watch_new();
  watch_integer low = watch_new_range(solver, INT32_MIN, INT32_MIN + 1);
  watch_integer high = watch_new_range(solver, INT32_MAX - 2, INT32_MAX);
  watch_integer ends = watch_new_set(solver, (int32_t[]){INT32_MAX, INT32_MIN, INT32_MAX}, 3);
  ck_assert_int_eq(count_models(solver, 3), 12);
  watch_name_value(solver, 1, low, INT32_MIN);
  watch_name_value(solver, 2, high, INT32_MAX);
  watch_name_value(solver, 3, ends, INT32_MIN);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, 2, -3), WATCH_SAT);
  ck_assert_int_eq(watch_integer_value(solver, low), INT32_MIN);
  ck_assert_int_eq(watch_integer_value(solver, high), INT32_MAX);
  ck_assert_int_eq(watch_integer_value(solver, ends), INT32_MAX);
  watch_release(solver);
}
END_TEST

START_TEST(an_empty_domain_has_no_model) {
  watch_solver *solver = watch_new();
  ck_assert_uint_eq(_i ? watch_new_range(solver, 1, 0) : watch_new_set(solver, NULL, 0), 1);
  ck_assert_int_eq(watch_solve(solver), WATCH_UNSAT);
  watch_release(solver);
}
END_TEST

START_TEST(a_table_without_rows_is_false_and_one_without_columns_true) {
  watch_solver *solver = watch_new();
  watch_integer integer = watch_new_range(solver, 0, 2);
  watch_constraint tables[] = {watch_new_table(solver, &integer, 1, NULL, 0),
                               watch_new_table(solver, NULL, 0, NULL, 0),
                               watch_new_table(solver, &integer, 1, (int32_t[]){7}, 1)};
  watch_add_constraint(solver, watch_new_table(solver, NULL, 0, NULL, SIZE_MAX));
  watch_add_or(solver, (int32_t[]){1}, 1, tables, COUNT_OF(tables));
  ck_assert_int_eq(count_models(solver, 1), 3);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -1), WATCH_UNSAT);
  watch_release(solver);
}
END_TEST

START_TEST(an_index_outside_the_array_makes_the_element_false) {
  watch_solver *solver = watch_new();
  watch_integer index = watch_new_range(solver, -3, 4), value = watch_new_range(solver, 0, 0);
  watch_constraint read =
      watch_new_element(solver, (watch_integer[]){value, value}, 2, index, value);
  watch_add_or(solver, (int32_t[]){1}, 1, &read, 1);
  ck_assert_int_eq(count_models(solver, 1), 8);
  watch_assume(solver, -1);
  ck_assert_int_eq(count_models(solver, 1), 2);
  watch_release(solver);
}
END_TEST

/* [x, y, x][x] = x holds if x is 0 or 2, or if both are 1. */
START_TEST(one_integer_in_several_places_has_one_value) {
  watch_solver *solver = watch_new();
  watch_integer x = watch_new_range(solver, 0, 2), y = watch_new_range(solver, 0, 2);
  watch_add_constraint(solver, watch_new_element(solver, (watch_integer[]){x, y, x}, 3, x, x));
  ck_assert_int_eq(count_models(solver, 2), 7);
  watch_add_constraint(solver, watch_new_table(solver, (watch_integer[]){x, x}, 2,
                                               (int32_t[]){0, 2, 2, 0, 1, 1}, 3));
  ck_assert_int_eq(count_models(solver, 2), 1);
  watch_release(solver);
}
END_TEST

START_TEST(a_count_is_a_cardinality_constraint) {
  watch_solver *solver = watch_new();
  watch_integer integers[4];
  for (size_t i = 0; i < 4; i++) integers[i] = watch_new_range(solver, 0, 2);
  watch_add_constraint(
      solver, watch_new_count(solver, integers, (int32_t[]){0, 1, 2, 0}, 4, WATCH_EXACTLY, 2));
  ck_assert_int_eq(count_models(solver, 4), 24); /* 6 pairs of places, and 2 * 2 other values */
  ck_assert_uint_gt(statistic(solver, "cardinality_visits"), 0);
  ck_assert_uint_eq(statistic(solver, "linear_visits"), 0);
  watch_release(solver);
}
END_TEST

START_TEST(a_name_works_in_clauses_sums_and_assumptions_whether_new_or_used) {
  watch_solver *solver = watch_new();
  ADD(solver, -1, 5, 0);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  watch_integer integer = watch_new_range(solver, 1, 3);
  for (int32_t value = 1; value <= 4; value++) watch_name_value(solver, value, integer, value);
  watch_add_linear(solver, (int32_t[]){1, 2, 3}, (int64_t[]){1, 2, 3}, 3, WATCH_AT_MOST, 2);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -5), WATCH_SAT);
  ck_assert_int_eq(watch_integer_value(solver, integer), 2);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 4), WATCH_UNSAT);
  watch_release(solver);
}
END_TEST

START_TEST(the_librarys_variables_take_no_number_that_the_caller_uses_later) {
  int32_t highest = _i ? INT32_MAX - 20 : 1;
  watch_solver *solver = watch_new();
  ADD(solver, highest, 0);
  watch_integer x = watch_new_range(solver, 0, 4), y = watch_new_range(solver, 0, 4);
  watch_add_constraint(
      solver, watch_new_table(solver, (watch_integer[]){x, y}, 2, (int32_t[]){0, 1, 2, 3}, 2));
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  for (int32_t sign = -1; sign <= 1; sign += 2) {
    for (int32_t above = 1; above <= 20; above++) watch_assume(solver, sign * (highest + above));
    ck_assert_int_eq(count_models(solver, 2), 2);
  }
  ck_assert_uint_eq(watch_new_range(solver, 0, 4), 3);
  ck_assert_int_eq(count_models(solver, 3), 10);
  watch_release(solver);
}
END_TEST

START_TEST(a_clone_has_integers_and_constraints_of_its_own) {
  watch_solver *original = watch_new();
  watch_integer x = watch_new_range(original, 0, 2), y = watch_new_range(original, 0, 2);
  watch_constraint swap =
      watch_new_table(original, (watch_integer[]){x, y}, 2, (int32_t[]){0, 1, 1, 0}, 2);
  ck_assert_int_eq(count_models(original, 2), 9);
  watch_solver *clone = watch_clone(original);
  watch_add_constraint(clone, swap);
  ck_assert_int_eq(count_models(original, 2), 9);
  watch_release(original);
  ck_assert_int_eq(count_models(clone, 2), 2);
  watch_release(clone);
}
END_TEST

/* ---- Errors ---- */

static watch_integer new_oversized(watch_solver *solver, int which) {
  if (which == 0) return watch_new_range(solver, 0, WATCH_MAX_DOMAIN_SIZE);
  if (which == 1) return watch_new_range(solver, INT32_MIN, INT32_MAX);
  struct literals values = {0};
  for (int32_t value = 0; value <= WATCH_MAX_DOMAIN_SIZE; value++) literals_push(&values, value);
  watch_integer integer = watch_new_set(solver, values.items, values.count);
  literals_free(&values);
  return integer;
}

START_TEST(an_oversized_domain_is_refused_by_name_and_changes_nothing) {
  watch_solver *solver = watch_new();
  ck_assert_uint_eq(new_oversized(solver, _i), 0);
  ck_assert_int_eq(watch_error(solver), WATCH_ERROR_VALUE);
  ck_assert_ptr_nonnull(strstr(watch_error_message(solver), "WATCH_MAX_DOMAIN_SIZE"));
  set_option(solver, "proof", "/dev/null");
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  watch_release(solver);
}
END_TEST

START_TEST(a_proof_is_refused_before_and_after_an_integer_or_a_table) {
  watch_solver *before = watch_new(), *after = watch_new();
  set_option(before, "proof", "/dev/null");
  ck_assert_uint_eq(_i ? watch_new_range(before, 0, 1) : watch_new_table(before, NULL, 0, NULL, 0),
                    0);
  ck_assert_int_eq(watch_error(before), WATCH_ERROR_PROOF);
  ck_assert_uint_eq(_i ? watch_new_range(after, 0, 1) : watch_new_table(after, NULL, 0, NULL, 0),
                    1);
  ck_assert_int_eq(watch_set_option(after, "proof", "/dev/null"), WATCH_ERROR_STATE);
  watch_release(before);
  watch_release(after);
}
END_TEST

enum { MISUSES = 12 };

/* There is one integer, and no constraint. Returns whether the call says that it failed. */
static bool misuse(watch_solver *solver, int which) {
  const watch_integer *one = (watch_integer[]){1}, *two = (watch_integer[]){2};
  const int32_t *zero = (int32_t[]){0};
  if (which == 0) return !watch_new_set(solver, NULL, 1);
  if (which == 1) return watch_name_value(solver, 1, 0, 0);
  if (which == 2) return !watch_new_element(solver, NULL, 1, 1, 1);
  if (which == 3) return !watch_new_element(solver, two, 1, 1, 1);
  if (which == 4) return !watch_new_element(solver, one, 1, 1, 0);
  if (which == 5) return !watch_new_table(solver, one, 1, NULL, 1);
  if (which == 6) return !watch_new_count(solver, one, NULL, 1, WATCH_AT_MOST, 1);
  if (which == 7) return !watch_new_count(solver, one, zero, 1, (watch_relation)3, 1);
  if (which == 8) return watch_add_constraint(solver, 0);
  if (which == 9) return watch_add_constraint(solver, 1);
  if (which == 10) return watch_add_or(solver, NULL, 0, NULL, 1);
  return watch_enumerate(solver, NULL, 0, two, 1, NULL, NULL) == WATCH_UNKNOWN;
}

START_TEST(an_argument_that_means_nothing_is_a_final_error) {
  watch_solver *solver = watch_new();
  watch_new_range(solver, 0, 1);
  ck_assert(misuse(solver, _i) && misuse(NULL, _i));
  ck_assert_int_eq(watch_error(solver), WATCH_ERROR_CONSTRAINT);
  ck_assert_int_eq(watch_solve(solver), WATCH_UNKNOWN);
  watch_release(solver);
}
END_TEST

START_TEST(reading_an_integer_needs_a_model_and_the_integer) {
  watch_solver *solver = watch_new();
  watch_integer integer = watch_new_range(solver, 5, 5);
  ck_assert_int_eq(watch_integer_value(solver, integer), 0);
  ck_assert_int_eq(watch_error(solver), WATCH_ERROR_STATE);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert_int_eq(watch_integer_value(solver, integer + 1), 0);
  ck_assert_int_eq(watch_error(solver), WATCH_ERROR_VALUE);
  ck_assert_int_eq(watch_integer_value(solver, integer), 5);
  watch_release(solver);
}
END_TEST

/* Goes on after the refusal, as a client that checks nothing would. */
static bool survives_refusal(size_t refused_request) {
  struct ledger ledger = {.refused_request = refused_request};
  watch_solver *solver = watch_new_with_allocator(ledger_allocate, &ledger);
  const int32_t names[] = {1, 2, 3, 4};
  const int64_t weights[] = {INT64_MAX, INT64_MAX - 1, 5, 3};
  watch_integer integers[4];
  for (size_t i = 0; i < 4; i++) {
    integers[i] = watch_new_range(solver, 0, 3);
    watch_name_value(solver, names[i], integers[i], 1);
  }
  watch_constraint options[] = {watch_new_element(solver, integers, 2, integers[2], integers[3]),
                                0};
  options[1] = watch_new_table(solver, integers, 2, names, 2);
  watch_add_or(solver, NULL, 0, options, 2);
  watch_add_linear(solver, names, weights, 4, WATCH_AT_MOST, INT64_MAX);
  watch_result result = watch_optimize(solver, WATCH_MAXIMIZE, names, NULL, 4, NULL, NULL);
  ck_assert_int_eq(result, ledger.has_refused ? WATCH_UNKNOWN : WATCH_OPTIMAL);
  result = watch_enumerate(solver, NULL, 0, integers, 4, NULL, NULL);
  ck_assert_int_eq(result, ledger.has_refused ? WATCH_UNKNOWN : WATCH_SAT);
  ck_assert_int_eq(watch_error(solver), ledger.has_refused ? WATCH_ERROR_MEMORY : WATCH_OK);
  watch_release(solver);
  ck_assert(ledger_is_settled(&ledger));
  return ledger.has_refused;
}

START_TEST(each_allocation_can_fail_without_a_crash_leak_or_wrong_answer) {
  size_t request = 1;
  while (survives_refusal(request)) request++;
  ck_assert_uint_gt(request, 100);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, ranges_and_sets_reach_both_ends_of_32_bits);
  tcase_add_loop_test(tests, an_empty_domain_has_no_model, 0, 2);
  tcase_add_test(tests, a_table_without_rows_is_false_and_one_without_columns_true);
  tcase_add_test(tests, an_index_outside_the_array_makes_the_element_false);
  tcase_add_test(tests, one_integer_in_several_places_has_one_value);
  tcase_add_test(tests, a_count_is_a_cardinality_constraint);
  tcase_add_test(tests, a_name_works_in_clauses_sums_and_assumptions_whether_new_or_used);
  tcase_add_loop_test(tests, the_librarys_variables_take_no_number_that_the_caller_uses_later, 0,
                      2);
  tcase_add_test(tests, a_clone_has_integers_and_constraints_of_its_own);
  tcase_add_loop_test(tests, an_oversized_domain_is_refused_by_name_and_changes_nothing, 0, 3);
  tcase_add_loop_test(tests, a_proof_is_refused_before_and_after_an_integer_or_a_table, 0, 2);
  tcase_add_loop_test(tests, an_argument_that_means_nothing_is_a_final_error, 0, MISUSES);
  tcase_add_test(tests, reading_an_integer_needs_a_model_and_the_integer);
  tcase_add_test(tests, each_allocation_can_fail_without_a_crash_leak_or_wrong_answer);
}
