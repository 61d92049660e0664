/* The terminate and learn callbacks. */
#include "support/oracle.h"
#include "unit/formulas.h"
#include "unit/harness.h"

#include <limits.h>
#include <stdlib.h>

struct countdown {
  int polls, stop_at;
};

static int count_down(void *context) {
  struct countdown *countdown = context;
  return ++countdown->polls == countdown->stop_at ? -7 : 0;
}

START_TEST(terminate_is_asked_even_if_there_is_nothing_to_do) {
  void *solver = ipasir_init();
  struct countdown countdown = {.stop_at = 1};
  ipasir_set_terminate(solver, &countdown, count_down);
  ck_assert_int_eq(ipasir_solve(solver), 0);
  ck_assert_int_eq(watch_error(solver), WATCH_OK);
  ipasir_release(solver);
}
END_TEST

START_TEST(saying_stop_once_ends_the_solve) {
  void *solver = ipasir_init();
  load(solver, guarded_pigeons(12));
  struct countdown countdown = {.stop_at = 3};
  ipasir_set_terminate(solver, &countdown, count_down);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), 0);
  ck_assert_int_eq(countdown.polls, 3);
  ipasir_release(solver);
}
END_TEST

START_TEST(an_interrupted_solve_uses_up_its_assumptions) {
  void *solver = ipasir_init();
  ADD(solver, 1, 0);
  struct countdown countdown = {.stop_at = 1};
  ipasir_set_terminate(solver, &countdown, count_down);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -1), 0);
  ck_assert_int_eq(ipasir_solve(solver), 10);
  ipasir_release(solver);
}
END_TEST

/* False once the solve has fewer polls than that. */
static bool solves_on_after_poll(int poll) {
  void *solver = ipasir_init();
  shorten_intervals(solver, 50);
  struct literals formula = guarded_pigeons(7);
  add_literals(solver, &formula);
  struct countdown countdown = {.stop_at = poll};
  ipasir_set_terminate(solver, &countdown, count_down);
  int result = SOLVE_ASSUMING(solver, GUARD);
  ck_assert(result == 20 || (result == 0 && countdown.polls == poll));
  countdown.stop_at = 0;
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1), 10);
  ck_assert(model_satisfies(solver, &formula));
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), 20);
  literals_free(&formula);
  ipasir_release(solver);
  return result == 0;
}

START_TEST(the_handle_solves_on_after_a_stop_early_or_late) {
  int poll = 1;
  while (solves_on_after_poll(poll)) poll += 1 + poll / 2;
  ck_assert_int_gt(poll, 2);
}
END_TEST

START_TEST(terminate_can_be_unset) {
  void *solver = ipasir_init();
  struct countdown countdown = {.stop_at = 1};
  ipasir_set_terminate(solver, &countdown, count_down);
  ipasir_set_terminate(solver, NULL, NULL);
  ck_assert_int_eq(ipasir_solve(solver), 10);
  ck_assert_int_eq(countdown.polls, 0);
  ipasir_release(solver);
}
END_TEST

static int look_around_and_leave(void *solver) {
  ck_assert_str_eq(watch_get_option(solver, "seed"), "5");
  if (statistic(solver, "conflicts")) ipasir_set_terminate(solver, NULL, NULL);
  return 0;
}

START_TEST(a_callback_may_read_options_and_statistics_and_unset_itself) {
  void *solver = ipasir_init();
  set_option(solver, "seed", "5");
  load(solver, guarded_pigeons(7));
  ipasir_set_terminate(solver, solver, look_around_and_leave);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), 20);
  ck_assert_int_eq(watch_error(solver), WATCH_OK);
  ipasir_release(solver);
}
END_TEST

static void collect(void *formula, int32_t *clause) {
  do literals_push(formula, *clause);
  while (*clause++);
}

static struct literals clauses_exported_from(const struct literals *formula, int max_length) {
  struct literals learned = {0};
  void *solver = ipasir_init();
  ipasir_set_learn(solver, &learned, max_length, collect);
  add_literals(solver, formula);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), 20);
  ipasir_release(solver);
  return learned;
}

START_TEST(exported_clauses_use_the_users_variables_and_need_no_assumption) {
  struct literals formula = guarded_pigeons(6), clause;
  for (size_t i = 0; i < formula.count; i++)
    if (abs(formula.items[i]) != GUARD) formula.items[i] *= -1009;
  struct literals learned = clauses_exported_from(&formula, INT_MAX);
  ck_assert_uint_gt(learned.count, 0);

  struct oracle *oracle = oracle_new();
  oracle_add_formula(oracle, &formula);
  for (size_t position = 0; formula_next(&learned, &position, &clause);) {
    for (size_t i = 0; i < clause.count; i++)
      ck_assert(abs(clause.items[i]) == GUARD || clause.items[i] % 1009 == 0);
    ck_assert(oracle_implies(oracle, &clause));
  }
  oracle_free(oracle);
  literals_free(&learned);
  literals_free(&formula);
}
END_TEST

static size_t count_clauses_up_to(const struct literals *formula, size_t length) {
  size_t count = 0;
  struct literals clause;
  for (size_t position = 0; formula_next(formula, &position, &clause);)
    count += clause.count <= length;
  return count;
}

START_TEST(exactly_the_clauses_within_the_length_are_exported) {
  struct literals formula = guarded_pigeons(6);
  struct literals all = clauses_exported_from(&formula, INT_MAX);
  ck_assert_uint_gt(count_clauses_up_to(&all, SIZE_MAX), count_clauses_up_to(&all, 4));
  for (int length = -1; length <= 8; length++) {
    struct literals some = clauses_exported_from(&formula, length);
    size_t expected = length < 0 ? 0 : count_clauses_up_to(&all, (size_t)length);
    ck_assert_uint_eq(count_clauses_up_to(&some, SIZE_MAX), expected);
    literals_free(&some);
  }
  literals_free(&all);
  literals_free(&formula);
}
END_TEST

START_TEST(learn_can_be_unset) {
  struct literals learned = {0};
  void *solver = ipasir_init();
  ipasir_set_learn(solver, &learned, INT_MAX, collect);
  ipasir_set_learn(solver, NULL, INT_MAX, NULL);
  load(solver, guarded_pigeons(6));
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), 20);
  ck_assert_uint_eq(learned.count, 0);
  ipasir_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, terminate_is_asked_even_if_there_is_nothing_to_do);
  tcase_add_test(tests, saying_stop_once_ends_the_solve);
  tcase_add_test(tests, an_interrupted_solve_uses_up_its_assumptions);
  tcase_add_test(tests, the_handle_solves_on_after_a_stop_early_or_late);
  tcase_add_test(tests, terminate_can_be_unset);
  tcase_add_test(tests, a_callback_may_read_options_and_statistics_and_unset_itself);
  tcase_add_test(tests, exported_clauses_use_the_users_variables_and_need_no_assumption);
  tcase_add_test(tests, exactly_the_clauses_within_the_length_are_exported);
  tcase_add_test(tests, learn_can_be_unset);
}
