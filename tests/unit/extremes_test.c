/* Formulas on which a careless loop is quadratic, and so would hang or go unheard for long. */
#include "unit/formulas.h"
#include "unit/harness.h"

/* Size is what makes a quadratic loop hang. The release build sees to that, at far less cost. */
#ifdef WATCH_CHECKED
enum { MANY = 200000 };
#else
enum { MANY = 2000000 };
#endif
enum { LAST = MANY + 1 };

/* Peeling LAST looks for a clause that subsumes its one resolvent. */
START_TEST(a_huge_clause_is_not_read_once_for_each_of_its_literals) {
  watch_solver *solver = watch_new();
  for (int32_t copy = 0; copy <= _i; copy++) {
    for (int32_t variable = 2; variable <= MANY; variable++) watch_add(solver, variable);
    ADD(solver, LAST, 0);
  }
  ADD(solver, -LAST, 1, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, LAST, -1), WATCH_UNSAT);
  watch_release(solver);
}
END_TEST

START_TEST(a_guard_of_very_many_binary_clauses_is_retired) {
  watch_solver *solver = watch_new();
  for (int32_t variable = 1; variable <= MANY; variable++) ADD(solver, -LAST, variable, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, LAST), WATCH_SAT);
  ADD(solver, -LAST, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -1), WATCH_SAT);
  ck_assert_uint_eq(statistic(solver, "retired_guards"), 1);
  watch_release(solver);
}
END_TEST

/* Every repeat is far from both ends of the list that it shares with the others. */
START_TEST(very_many_repeated_binary_clauses_of_one_literal_are_dropped) {
  enum { HOLES = 7, FIRST = 100, COPIES = 40 };
  watch_solver *solver = watch_new();
  set_option(solver, "peel", "0");
  set_option(solver, "simplify_interval", "1");
  for (int32_t i = 0; i < MANY; i++) ADD(solver, LAST, FIRST + i / COPIES, 0);
  ADD(solver, -FIRST, FIRST + 1, 0, FIRST, -(FIRST + 1), 0);
  load(solver, guarded_pigeons(HOLES));
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNSAT);
  ck_assert_uint_gt(statistic(solver, "substituted_variables"), 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -LAST, -(FIRST + 2)), WATCH_UNSAT);
  watch_release(solver);
}
END_TEST

/* The ticks of shortening many clauses that share the literal that they lose. The latest clause
 * goes first, so the order of the shortening ones decides how deep in its list a victim is. */
static uint64_t ticks_of_strengthening(bool far_back) {
  enum { HOLES = 7, FIRST = 100, CLAUSES = 20000 };
  watch_solver *solver = watch_new();
  static const char *const unwanted[] = {"peel",  "substitute", "probe",     "vivify",
                                         "sweep", "factor",     "eliminate", "quick"};
  for (size_t i = 0; i < COUNT_OF(unwanted); i++) set_option(solver, unwanted[i], "0");
  set_option(solver, "simplify_interval", "1");
  for (int32_t i = 0; i < CLAUSES; i++) {
    int32_t a = FIRST + 4 * i;
    ADD(solver, -LAST, a, a + 1, a + 2, 0);
  }
  for (int32_t i = 0; i < CLAUSES; i++) {
    int32_t a = FIRST + 4 * (far_back ? CLAUSES - 1 - i : i);
    ADD(solver, LAST, a, a + 1, 0);
  }
  load(solver, guarded_pigeons(HOLES));
  while (!statistic(solver, "strengthened_clauses")) {
    watch_set_conflict_budget(solver, 10);
    ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNKNOWN);
  }
  uint64_t ticks = statistic(solver, "simplify_ticks");
  watch_release(solver);
  return ticks;
}

/* What is not charged is not polled in either. */
START_TEST(searching_a_long_list_for_a_clause_costs_ticks) {
  enum { LEAST_DIFFERENCE = 100000 };
  ck_assert_uint_gt(ticks_of_strengthening(true), ticks_of_strengthening(false) + LEAST_DIFFERENCE);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, searching_a_long_list_for_a_clause_costs_ticks);
  tcase_add_loop_test(tests, a_huge_clause_is_not_read_once_for_each_of_its_literals, 0, 2);
  tcase_add_test(tests, a_guard_of_very_many_binary_clauses_is_retired);
  tcase_add_test(tests, very_many_repeated_binary_clauses_of_one_literal_are_dropped);
}
