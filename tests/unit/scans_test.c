/* The four scans: each is right under the whole search, and each is itself. */
#include "unit/formulas.h"
#include "unit/harness.h"

static watch_solver *solver_with_scan(const char *scan) {
  watch_solver *solver = watch_new();
  set_option(solver, "scan", scan);
  shorten_intervals(solver, 20);
  return solver;
}

START_TEST(a_scan_refutes_under_learning_restarts_and_compaction) {
  watch_solver *solver = solver_with_scan(scans[_i]);
  load(solver, guarded_pigeons(7));
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNSAT);
  ck_assert(statistic(solver, "restarts") && statistic(solver, "collections"));
  watch_release(solver);
}
END_TEST

START_TEST(a_scan_finds_models_of_long_clauses) {
  for (int32_t length = 4; length <= 6; length++) {
    watch_solver *solver = solver_with_scan(scans[_i]);
    struct literals formula = planted_formula(1, 130 / (length - 2), 35 << length, length);
    add_literals(solver, &formula);
    ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
    ck_assert(model_satisfies(solver, &formula));
    literals_free(&formula);
    watch_release(solver);
  }
}
END_TEST

START_TEST(a_scan_finds_the_last_open_literal_wherever_it_is) {
  enum { LENGTH = 41 };
  watch_solver *solver = solver_with_scan(scans[_i]);
  for (int32_t variable = 1; variable <= LENGTH; variable++) ipasir_add(solver, variable);
  ipasir_add(solver, 0);
  struct random random = {1};
  for (int round = 0; round < 500; round++) {
    struct literals others = {0};
    int32_t open = random_between(&random, 1, LENGTH);
    for (int32_t variable = 1; variable <= LENGTH; variable++)
      if (variable != open) literals_push(&others, -variable);
    literals_shuffle(&others, &random);
    ck_assert_int_eq(solve_assuming(solver, &others), WATCH_SAT);
    ck_assert_int_eq(watch_value(solver, open), open);
    literals_free(&others);
  }
  watch_release(solver);
}
END_TEST

static uint64_t checks_on_pigeons(watch_solver *solver) {
  load(solver, guarded_pigeons(12));
  watch_set_conflict_budget(solver, 500);
  SOLVE_ASSUMING(solver, GUARD);
  return statistic(solver, "scan_checks");
}

START_TEST(no_scan_is_an_alias_of_another) {
  uint64_t checks[SCANS];
  for (size_t scan = 0; scan < SCANS; scan++) {
    watch_solver *solver = solver_with_scan(scans[scan]);
    checks[scan] = checks_on_pigeons(solver);
    ck_assert_uint_gt(checks[scan], 0);
    for (size_t other = 0; other < scan; other++) ck_assert_uint_ne(checks[other], checks[scan]);
    watch_release(solver);
  }
}
END_TEST

START_TEST(the_scan_is_chosen_per_handle) {
  watch_solver *alone = solver_with_scan("restore");
  uint64_t expected = checks_on_pigeons(alone);
  watch_solver *first = solver_with_scan("restore"), *second = solver_with_scan("nostate");
  ck_assert_uint_eq(checks_on_pigeons(first), expected);
  watch_release(alone);
  watch_release(first);
  watch_release(second);
}
END_TEST

/* Falsifies one long clause literal by literal, from the front. */
static uint64_t checks_on_one_branch(const char *scan, int32_t length) {
  watch_solver *solver = watch_new();
  set_option(solver, "scan", scan);
  struct literals denials = {0};
  for (int32_t variable = 1; variable <= length; variable++) {
    ipasir_add(solver, variable);
    literals_push(&denials, -variable);
  }
  ipasir_add(solver, 0);
  ck_assert_int_eq(solve_assuming(solver, &denials), WATCH_UNSAT);
  uint64_t checks = statistic(solver, "scan_checks");
  literals_free(&denials);
  watch_release(solver);
  return checks;
}

START_TEST(every_scan_but_nostate_is_linear_along_a_branch) {
  enum { LENGTH = 1000 };
  uint64_t checks = checks_on_one_branch(scans[_i], LENGTH);
  if (_i == 0)
    ck_assert_uint_gt(checks, LENGTH * LENGTH / 4);
  else
    ck_assert_uint_lt(checks, 4 * (uint64_t)LENGTH);
}
END_TEST

/* Stopping on a budget leaves the first scan's state behind in mid-search. */
START_TEST(any_scan_can_follow_any_other_between_solves) {
  const char *const pair[] = {scans[_i / SCANS], scans[_i % SCANS]};
  watch_solver *solver = solver_with_scan(pair[0]);
  struct literals formula = guarded_pigeons(6);
  add_literals(solver, &formula);
  int solves = 0, result;
  do {
    set_option(solver, "scan", pair[solves++ % 2]);
    ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, 8, 15), WATCH_SAT);
    ck_assert(model_satisfies(solver, &formula));
    watch_set_conflict_budget(solver, 25);
    result = SOLVE_ASSUMING(solver, GUARD);
  } while (result == WATCH_UNKNOWN && solves < 1000);
  ck_assert_int_eq(result, WATCH_UNSAT);
  ck_assert_int_gt(solves, 2);
  literals_free(&formula);
  watch_release(solver);
}
END_TEST

START_TEST(a_switch_takes_effect_in_the_next_solve) {
  uint64_t checks[SCANS];
  for (size_t scan = 0; scan < SCANS; scan++) {
    watch_solver *solver = solver_with_scan("circular");
    checks_on_pigeons(solver);
    set_option(solver, "scan", scans[scan]);
    checks[scan] = checks_on_pigeons(solver);
    for (size_t other = 0; other < scan; other++) ck_assert_uint_ne(checks[other], checks[scan]);
    watch_release(solver);
  }
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, a_scan_refutes_under_learning_restarts_and_compaction, 0, SCANS);
  tcase_add_loop_test(tests, a_scan_finds_models_of_long_clauses, 0, SCANS);
  tcase_add_loop_test(tests, a_scan_finds_the_last_open_literal_wherever_it_is, 0, SCANS);
  tcase_add_test(tests, no_scan_is_an_alias_of_another);
  tcase_add_test(tests, the_scan_is_chosen_per_handle);
  tcase_add_loop_test(tests, every_scan_but_nostate_is_linear_along_a_branch, 0, SCANS);
  tcase_add_loop_test(tests, any_scan_can_follow_any_other_between_solves, 0, SCANS * SCANS);
  tcase_add_test(tests, a_switch_takes_effect_in_the_next_solve);
}
