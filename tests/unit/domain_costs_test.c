/* What switched-off constraints and wide integers cost, in ticks. */
#include "support/random.h"
#include "unit/formulas.h"
#include "unit/harness.h"

#include <stdlib.h>

static int count_model(void *models) {
  ++*(int32_t *)models;
  return 0;
}

static uint64_t ticks_to_enumerate(watch_solver *solver, const watch_integer *integers,
                                   size_t count, int32_t expected_models) {
  int32_t models = 0;
  uint64_t before = statistic(solver, "ticks");
  ck_assert_int_eq(watch_enumerate(solver, NULL, 0, integers, count, &models, count_model),
                   WATCH_SAT);
  ck_assert_int_eq(models, expected_models);
  return statistic(solver, "ticks") - before;
}

/* ---- Constraints that are switched off ---- */

enum { DIGITS = 4, BASE = 9, NUMBERS = BASE * BASE * BASE * BASE };

/* The numbers whose digits add up to a multiple of 3. */
static watch_constraint new_table(watch_solver *solver, const watch_integer *digits) {
  struct literals rows = {0};
  for (int32_t number = 0; number < NUMBERS; number++) {
    int32_t sum = 0;
    for (int32_t i = 0, rest = number; i < DIGITS; i++, rest /= BASE) {
      literals_push(&rows, rest % BASE);
      sum += rest % BASE;
    }
    if (sum % 3) rows.count -= DIGITS;
  }
  watch_constraint table = watch_new_table(solver, digits, DIGITS, rows.items, rows.count / DIGITS);
  literals_free(&rows);
  return table;
}

static watch_constraint new_element(watch_solver *solver, const watch_integer *digits) {
  watch_integer array[BASE];
  for (size_t i = 0; i < BASE; i++) array[i] = digits[i % 2];
  return watch_new_element(solver, array, BASE, digits[2], digits[3]);
}

static watch_constraint new_count(watch_solver *solver, const watch_integer *digits) {
  return watch_new_count(solver, digits, (int32_t[]){1, 2, 3, 4}, DIGITS, WATCH_EXACTLY, 2);
}

static watch_constraint (*const makers[])(watch_solver *solver, const watch_integer *digits) = {
    new_table, new_element, new_count};

/* The or has several guards, so that the true one need not be watched. The constraint has been on
 * before, which leaves its triggers in place and must not leave its selector's phase. */
START_TEST(a_constraint_that_is_switched_off_costs_little) {
  watch_solver *solver = watch_new();
  watch_integer digits[DIGITS];
  for (size_t i = 0; i < DIGITS; i++) digits[i] = watch_new_range(solver, 0, BASE - 1);
  uint64_t bare = ticks_to_enumerate(solver, digits, DIGITS, NUMBERS);
  watch_constraint constraint = makers[_i](solver, digits);
  watch_add_or(solver, (int32_t[]){-1, -2, -3}, 3, &constraint, 1);
  for (int32_t off = 1; off <= 3; off++) {
    ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, 2, 3), WATCH_SAT);
    uint64_t checks = statistic(solver, "support_checks");
    uint64_t conflicts = statistic(solver, "conflicts");
    for (int32_t guard = 1; guard <= 3; guard++)
      watch_assume(solver, guard == off ? -guard : guard);
    ck_assert_uint_le(ticks_to_enumerate(solver, digits, DIGITS, NUMBERS), 3 * bare);
    ck_assert_uint_le(statistic(solver, "support_checks") - checks, 10);
    ck_assert_uint_eq(statistic(solver, "conflicts"), conflicts);
  }
  watch_release(solver);
}
END_TEST

static uint64_t ticks_beside_unused_sum(int32_t terms) {
  watch_solver *solver = watch_new();
  struct literals literals = {0};
  int64_t *weights = calloc((size_t)terms, sizeof *weights);
  ck_assert_ptr_nonnull(weights);
  for (int32_t i = 0; i < terms; i++) {
    literals_push(&literals, i + 1);
    weights[i] = 1 + i % 7;
  }
  watch_add_guarded_linear(solver, GUARD, literals.items, weights, literals.count, WATCH_EXACTLY,
                           terms);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -GUARD), WATCH_SAT);
  uint64_t ticks = statistic(solver, "ticks");
  free(weights);
  literals_free(&literals);
  watch_release(solver);
  return ticks;
}

START_TEST(a_linear_constraint_that_is_switched_off_costs_linear_time) {
  ck_assert_uint_le(ticks_beside_unused_sum(20000), 12 * ticks_beside_unused_sum(2000));
}
END_TEST

/* ---- Wide integers ---- */

static uint64_t ticks_per_value(int32_t size) {
  watch_solver *solver = watch_new();
  watch_integer integer = watch_new_range(solver, 1, size);
  uint64_t ticks = ticks_to_enumerate(solver, &integer, 1, size);
  watch_release(solver);
  return ticks / (uint64_t)size;
}

START_TEST(a_value_does_not_cost_the_size_of_its_domain) {
  ck_assert_uint_le(ticks_per_value(20000), 3 * ticks_per_value(2000));
}
END_TEST

enum { WIDE = 100, ROWS = 1500 };

struct pairs {
  watch_solver *solver;
  watch_integer integers[2];
  bool expected[WIDE][WIDE];
  int32_t left;
};

static int strike_pair(void *context) {
  struct pairs *pairs = context;
  bool *expected = &pairs->expected[watch_integer_value(pairs->solver, pairs->integers[0])]
                                   [watch_integer_value(pairs->solver, pairs->integers[1])];
  if (!*expected) ck_abort_msg("a pair is no row, or came twice");
  *expected = false;
  pairs->left--;
  return 0;
}

START_TEST(halving_wide_integers_visits_each_row_of_a_table_once) {
  struct pairs pairs = {.solver = watch_new()};
  struct literals rows = {0};
  struct random random = {(uint64_t)_i};
  if (_i % 2) shorten_intervals(pairs.solver, 3);
  set_option(pairs.solver, "enumerate_width", _i < 2 ? "2" : "16");
  for (int32_t row = 0; row < ROWS; row++) {
    int32_t first = random_between(&random, 0, WIDE - 1);
    int32_t second = random_between(&random, 0, first);
    literals_append(&rows, LITERALS(first, second));
    pairs.left += !pairs.expected[first][second];
    pairs.expected[first][second] = true;
  }
  for (size_t i = 0; i < 2; i++) pairs.integers[i] = watch_new_range(pairs.solver, 0, WIDE - 1);
  watch_add_constraint(pairs.solver,
                       watch_new_table(pairs.solver, pairs.integers, 2, rows.items, ROWS));
  ck_assert_int_eq(watch_enumerate(pairs.solver, NULL, 0, pairs.integers, 2, &pairs, strike_pair),
                   WATCH_SAT);
  ck_assert_int_eq(pairs.left, 0);
  ck_assert_uint_gt(statistic(pairs.solver, "halved_ranges"), 0);
  literals_free(&rows);
  watch_release(pairs.solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, a_constraint_that_is_switched_off_costs_little, 0, COUNT_OF(makers));
  tcase_add_test(tests, a_linear_constraint_that_is_switched_off_costs_linear_time);
  tcase_add_test(tests, a_value_does_not_cost_the_size_of_its_domain);
  tcase_add_loop_test(tests, halving_wide_integers_visits_each_row_of_a_table_once, 0, 4);
}
