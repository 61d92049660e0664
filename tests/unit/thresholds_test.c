/* The answers on both sides of the library's inner limits, which lie beyond the fuzzer's sizes. */
#include "unit/formulas.h"
#include "unit/harness.h"

static const int32_t sizes[] = {10, 50, 51, 64, 65, 200, 203, 400};

/* The conflict depends on the chain's end, and only its far start tells that this needs EARLY. */
START_TEST(a_learned_clause_keeps_a_literal_whose_reasons_are_too_deep_to_follow) {
  enum { EARLY = 1001, MIDDLE, LATE, SPLIT };
  int32_t end = sizes[_i];
  watch_solver *solver = watch_new();
  set_option(solver, "peel", "0");
  load(solver, implication_chain(end, 0));
  ADD(solver, -EARLY, -MIDDLE, 1, 0);
  ADD(solver, -MIDDLE, -end, -LATE, SPLIT, 0, -MIDDLE, -end, -LATE, -SPLIT, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, EARLY, MIDDLE, LATE), WATCH_UNSAT);
  ck_assert_uint_eq(statistic(solver, "conflicts"), 1);
  ck_assert(watch_failed(solver, EARLY));
  ck_assert_int_eq(SOLVE_ASSUMING(solver, MIDDLE, LATE), WATCH_SAT);
  watch_release(solver);
}
END_TEST

/* The pigeons earn elimination its turn, and being assumed spares all but the pivot. */
START_TEST(two_long_clauses_imply_their_resolvent_after_elimination) {
  enum { PIVOT = 1000, FIRST };
  int32_t end = FIRST + 2 * sizes[_i];
  watch_solver *solver = watch_new();
  set_option(solver, "peel", "0");
  set_option(solver, "simplify_interval", "1");
  for (int32_t side = 0; side < 2; side++) {
    for (int32_t variable = FIRST + side; variable < end; variable += 2) ADD(solver, variable);
    ADD(solver, side ? PIVOT : -PIVOT, 0);
  }
  load(solver, guarded_pigeons(6));
  for (int32_t variable = FIRST; variable < end; variable++) watch_assume(solver, variable);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNSAT);
  ck_assert_uint_gt(statistic(solver, "eliminated_variables"), 0);
  for (int32_t variable = FIRST; variable < end; variable++) watch_assume(solver, -variable);
  ck_assert_int_eq(watch_solve(solver), WATCH_UNSAT);
  watch_release(solver);
}
END_TEST

static watch_integer new_copy_of(watch_solver *solver, watch_integer original) {
  watch_integer pair[] = {original, watch_new_range(solver, 0, 1)};
  watch_add_constraint(solver, watch_new_table(solver, pair, 2, (int32_t[]){0, 0, 1, 1}, 2));
  return pair[1];
}

/* Either integer would notice a clash, so both get a crowd of other constraints. */
START_TEST(the_oldest_of_many_constraints_on_an_integer_still_holds) {
  watch_solver *solver = watch_new();
  watch_integer first = watch_new_range(solver, 0, 1), second = new_copy_of(solver, first);
  for (int32_t i = 1; i < sizes[_i]; i++) {
    new_copy_of(solver, first);
    new_copy_of(solver, second);
  }
  watch_name_value(solver, 1, first, 1);
  watch_name_value(solver, 2, second, 1);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, -2), WATCH_UNSAT);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1), WATCH_SAT);
  for (int32_t integer = 1; integer <= 2 * sizes[_i]; integer++)
    ck_assert_int_eq(watch_integer_value(solver, (watch_integer)integer), 1);
  watch_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, a_learned_clause_keeps_a_literal_whose_reasons_are_too_deep_to_follow,
                      0, COUNT_OF(sizes));
  tcase_add_loop_test(tests, two_long_clauses_imply_their_resolvent_after_elimination, 0,
                      COUNT_OF(sizes));
  tcase_add_loop_test(tests, the_oldest_of_many_constraints_on_an_integer_still_holds, 0,
                      COUNT_OF(sizes));
}
