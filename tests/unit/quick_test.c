/* Corners of quick search that random call sequences seldom reach. */
#include "unit/formulas.h"
#include "unit/harness.h"

enum { A = 1, B, C, D, GATE, FIRST_GUARD };

/* The constraint is added with peeling off, so that its variables are required. */
static watch_solver *quick_solver_with(const struct literals *constraint) {
  watch_solver *solver = watch_new();
  set_option(solver, "peel", "0");
  set_option(solver, "recall", "0");
  add_literals(solver, constraint);
  while (!statistic(solver, "quick_solves")) ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  set_option(solver, "peel", "1");
  set_option(solver, "recall", "1");
  return solver;
}

/* The gate takes over the guard's inner variable, and so seems true in the guard's model, where A
 * is false. The level kept for the gate makes A true, which B and C of that model forbid. */
START_TEST(a_recent_model_is_not_mixed_with_a_kept_level_that_contradicts_it) {
  const struct literals *constraints = LITERALS(-A, -B, -C, 0, A, B, D, 0);
  watch_solver *solver = quick_solver_with(constraints);
  ADD(solver, -FIRST_GUARD, B, 0, -FIRST_GUARD, C, 0, -FIRST_GUARD, D, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, FIRST_GUARD), WATCH_SAT);
  ADD(solver, -FIRST_GUARD, 0, -GATE, A, 0, -GATE, D, 0, GATE, -A, -D, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GATE, -A), WATCH_UNSAT);
  uint64_t kept = statistic(solver, "kept_levels");
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GATE), WATCH_SAT);
  ck_assert_uint_gt(statistic(solver, "kept_levels"), kept);
  ck_assert(model_satisfies(solver, constraints));
  watch_release(solver);
}
END_TEST

/* Retired guards leave garbage, and no conflicts that would bring on a reduction. The kept levels
 * have their reasons in the arena, and the cores depend on those. */
START_TEST(garbage_is_collected_under_kept_levels) {
  enum { IDLE_SOLVES = 200, FEWEST_GUARDS = 1000, MOST_GUARDS = 10000 };
  const struct literals *constraints = LITERALS(-A, -B, C, 0, -C, -B, D, 0);
  watch_solver *solver = quick_solver_with(LITERALS(A, B, C, D, 0));
  set_option(solver, "scan", scans[_i]);
  set_option(solver, "recall", "0");
  for (int i = 0; i < IDLE_SOLVES; i++) watch_solve(solver); /* gets the first cleaning over with */
  int32_t guard = FIRST_GUARD;
  for (; guard < MOST_GUARDS && !statistic(solver, "collections"); guard++) {
    if (guard == FIRST_GUARD + 1) add_literals(solver, constraints); /* behind garbage: they move */
    ADD(solver, -guard, C, D, 0);
    bool refuted = SOLVE_ASSUMING(solver, A, B, -D, guard) == WATCH_UNSAT;
    if (guard > FIRST_GUARD && !(refuted && watch_failed(solver, A) && watch_failed(solver, B)))
      ck_abort_msg("guard %d has a wrong answer or core", guard);
    ADD(solver, -guard, 0);
  }
  ck_assert(FEWEST_GUARDS < guard && guard < MOST_GUARDS);
  ck_assert_uint_eq(statistic(solver, "reductions"), 0);
  ck_assert_uint_gt(statistic(solver, "kept_levels"), FEWEST_GUARDS);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, A, B), WATCH_SAT);
  ck_assert(model_satisfies(solver, constraints));
  watch_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, a_recent_model_is_not_mixed_with_a_kept_level_that_contradicts_it);
  tcase_add_loop_test(tests, garbage_is_collected_under_kept_levels, 0, SCANS);
}
