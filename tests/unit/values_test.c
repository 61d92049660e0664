/* Values that the caller prefers, and values that the clauses fix. */
#include "unit/formulas.h"
#include "unit/harness.h"

/* ---- Preferences ---- */

static void prefer(watch_solver *solver, const struct literals *literals) {
  for (size_t i = 0; i < literals->count; i++)
    ck_assert_int_eq(watch_prefer(solver, literals->items[i]), WATCH_OK);
}

static void expect_values(watch_solver *solver, const struct literals *values) {
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  for (size_t i = 0; i < values->count; i++)
    ck_assert_int_eq(watch_value(solver, values->items[i]), values->items[i]);
}

static watch_solver *with_exactly_one_of_three(void) {
  watch_solver *solver = watch_new();
  ADD(solver, 1, 2, 3, 0, -1, -2, 0, -1, -3, 0, -2, -3, 0);
  return solver;
}

START_TEST(earlier_preferences_win_in_every_later_solve) {
  watch_solver *solver = with_exactly_one_of_three();
  prefer(solver, LITERALS(2, 3, 1, 4, -5));
  for (int round = 0; round < 3; round++) {
    expect_values(solver, LITERALS(-1, 2, -3, 4, -5));
    watch_assume(solver, -2);
    expect_values(solver, LITERALS(-1, -2, 3, 4, -5));
  }
  watch_release(solver);
}
END_TEST

START_TEST(a_variable_preferred_again_keeps_its_place_and_takes_the_new_sign) {
  watch_solver *solver = with_exactly_one_of_three();
  prefer(solver, LITERALS(-1, 2));
  expect_values(solver, LITERALS(2));
  prefer(solver, LITERALS(1));
  expect_values(solver, LITERALS(1));
  watch_release(solver);
}
END_TEST

START_TEST(cleared_preferences_give_up_their_places) {
  watch_solver *solver = with_exactly_one_of_three();
  prefer(solver, LITERALS(1, 2));
  expect_values(solver, LITERALS(1));
  ck_assert_int_eq(watch_clear_preferences(solver), WATCH_OK);
  prefer(solver, LITERALS(2, 1));
  expect_values(solver, LITERALS(2));
  watch_release(solver);
}
END_TEST

START_TEST(a_released_number_gives_up_its_place) {
  watch_solver *solver = watch_new();
  prefer(solver, LITERALS(1, 2));
  ck_assert_int_eq(watch_release_variable(solver, 1), WATCH_OK);
  ADD(solver, -1, -2, 0);
  prefer(solver, LITERALS(1));
  expect_values(solver, LITERALS(-1, 2));
  watch_release(solver);
}
END_TEST

START_TEST(a_preference_is_given_up_only_once_it_is_refuted) {
  watch_solver *solver = watch_new();
  shorten_intervals(solver, 1);
  load(solver, guarded_pigeons(5));
  ADD(solver, GUARD, -1000, -1001, 0);
  prefer(solver, LITERALS(GUARD, 1001, 1000));
  expect_values(solver, LITERALS(-GUARD, 1001, -1000));
  ck_assert_uint_gt(statistic(solver, "conflicts"), 0);
  watch_release(solver);
}
END_TEST

START_TEST(preferring_what_is_no_literal_is_a_final_error) {
  watch_solver *solver = watch_new();
  ck_assert_int_eq(watch_prefer(solver, 0), WATCH_ERROR_LITERAL);
  ck_assert_int_eq(watch_solve(solver), WATCH_UNKNOWN);
  watch_release(solver);
}
END_TEST

/* ---- Fixed values ---- */

START_TEST(units_and_what_they_propagate_are_fixed_once_a_solve_has_seen_them) {
  watch_solver *solver = watch_new();
  struct literals formula = {0};
  add_and_gate(&formula, 3, 1, -2);
  load(solver, formula);
  ADD(solver, 3, 0, 4, 5, 0);
  ck_assert_int_eq(watch_fixed(solver, 3), 0);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert_int_eq(watch_fixed(solver, 1), 1);
  ck_assert_int_eq(watch_fixed(solver, 2), -2);
  ck_assert_int_eq(watch_fixed(solver, -3), 3);
  ck_assert_int_eq(watch_fixed(solver, 4), 0);
  ck_assert_int_eq(watch_fixed(solver, 6), 0);
  ck_assert_int_eq(watch_error(solver), WATCH_OK);
  watch_release(solver);
}
END_TEST

START_TEST(assumptions_temporary_clauses_and_preferences_fix_nothing) {
  watch_solver *solver = watch_new();
  ADD_TEMPORARY(solver, 1);
  prefer(solver, LITERALS(2));
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 3), WATCH_SAT);
  for (int32_t variable = 1; variable <= 3; variable++)
    ck_assert_int_eq(watch_fixed(solver, variable), 0);
  watch_release(solver);
}
END_TEST

START_TEST(a_unit_that_the_search_learns_is_fixed) {
  watch_solver *solver = watch_new();
  load(solver, guarded_pigeons(4));
  prefer(solver, LITERALS(GUARD));
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert_int_eq(watch_fixed(solver, GUARD), -GUARD);
  watch_release(solver);
}
END_TEST

START_TEST(the_null_handle_prefers_and_fixes_nothing) {
  ck_assert_int_eq(watch_prefer(NULL, 1), WATCH_ERROR_MEMORY);
  ck_assert_int_eq(watch_clear_preferences(NULL), WATCH_ERROR_MEMORY);
  ck_assert_int_eq(watch_fixed(NULL, 1), 0);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, earlier_preferences_win_in_every_later_solve);
  tcase_add_test(tests, a_variable_preferred_again_keeps_its_place_and_takes_the_new_sign);
  tcase_add_test(tests, cleared_preferences_give_up_their_places);
  tcase_add_test(tests, a_released_number_gives_up_its_place);
  tcase_add_test(tests, a_preference_is_given_up_only_once_it_is_refuted);
  tcase_add_test(tests, preferring_what_is_no_literal_is_a_final_error);
  tcase_add_test(tests, units_and_what_they_propagate_are_fixed_once_a_solve_has_seen_them);
  tcase_add_test(tests, assumptions_temporary_clauses_and_preferences_fix_nothing);
  tcase_add_test(tests, a_unit_that_the_search_learns_is_fixed);
  tcase_add_test(tests, the_null_handle_prefers_and_fixes_nothing);
}
