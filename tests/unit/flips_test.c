/* Flipping variables in a model, and shrinking it. */
#include "unit/formulas.h"
#include "unit/harness.h"

/* ---- Flipping ---- */

START_TEST(a_flip_changes_one_value_and_so_what_else_can_be_flipped) {
  watch_solver *solver = watch_new();
  ADD(solver, 1, 2, 0);
  watch_set_phase(solver, 1);
  watch_set_phase(solver, 2);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert(watch_flippable(solver, 1) && watch_flippable(solver, 2));
  ck_assert(watch_flip(solver, 1));
  ck_assert(!watch_flip(solver, 2));
  ck_assert_int_eq(watch_value(solver, 1), -1);
  ck_assert_int_eq(watch_value(solver, 2), 2);
  ck_assert(watch_flip(solver, -1) && watch_flip(solver, 2));
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert_int_eq(watch_value(solver, 2), 2);
  watch_release(solver);
}
END_TEST

START_TEST(a_flip_keeps_to_sleeping_gates_assumptions_and_temporary_clauses) {
  watch_solver *solver = watch_new();
  struct literals formula = {0};
  add_and_gate(&formula, 3, 1, 2);
  load(solver, formula);
  ADD_TEMPORARY(solver, 4, -1);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1), WATCH_SAT);
  for (int32_t variable = 1; variable <= 4; variable++) ck_assert(!watch_flip(solver, variable));
  ck_assert(watch_flip(solver, 5));
  ck_assert_int_eq(watch_value(solver, 5), 5);
  ck_assert_int_eq(watch_error(solver), WATCH_OK);
  watch_release(solver);
}
END_TEST

START_TEST(a_linear_constraint_is_never_flipped_or_shrunk_away) {
  watch_solver *solver = watch_new();
  int32_t literals[] = {1, 2, 3, 4, 5};
  size_t count = COUNT_OF(literals);
  watch_add_linear(solver, literals, NULL, count, WATCH_EXACTLY, 2);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  for (size_t i = 0; i < count; i++) ck_assert(!watch_flip(solver, literals[i]));
  ck_assert_int_eq(watch_shrink_model(solver, literals, &count), WATCH_OK);
  ck_assert_uint_eq(count, COUNT_OF(literals));
  watch_release(solver);
}
END_TEST

START_TEST(a_model_cannot_be_changed_once_the_formula_has) {
  for (int change = 0; change < 3; change++) {
    watch_solver *solver = watch_new();
    ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
    watch_set_phase(solver, 2);
    ck_assert(watch_flippable(solver, 1));
    if (change == 0) ADD(solver, -1, 0);
    if (change == 1) watch_add_linear(solver, (int32_t[]){1, 2, 3}, NULL, 3, WATCH_AT_MOST, 1);
    if (change == 2) watch_new_range(solver, 1, 3);
    ck_assert(!watch_flip(solver, 1));
    ck_assert_int_eq(watch_error(solver), WATCH_ERROR_STATE);
    ck_assert_int_eq(watch_shrink_model(solver, NULL, &(size_t){0}), WATCH_ERROR_STATE);
    watch_release(solver);
  }
}
END_TEST

/* ---- Shrinking ---- */

static void expect_shrunk(watch_solver *solver, const struct literals *given,
                          const struct literals *expected) {
  struct literals needed = literals_copy(given);
  ck_assert_int_eq(watch_shrink_model(solver, needed.items, &needed.count), WATCH_OK);
  ck_assert(literals_equal(&needed, expected));
  literals_free(&needed);
}

/* The output 6 is false if 1 chooses 2 and that is true, or else chooses 3 and that is true. */
static watch_solver *new_multiplexer(void) {
  watch_solver *solver = watch_new();
  struct literals formula = {0};
  add_and_gate(&formula, 4, 1, 2);
  add_and_gate(&formula, 5, -1, 3);
  add_and_gate(&formula, 6, -4, -5);
  add_and_gate(&formula, 8, 3, 7);
  load(solver, formula);
  return solver;
}

START_TEST(a_shrunk_model_has_only_the_inputs_that_justify_the_assumptions) {
  watch_solver *solver = new_multiplexer();
  set_option(solver, "quick", _i ? "1" : "0");
  watch_set_phase(solver, 3);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -6, 1), WATCH_SAT);
  expect_shrunk(solver, LITERALS(-2, 3, 7, 99, 1), LITERALS(2, 1));
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -6, -1), WATCH_SAT);
  expect_shrunk(solver, LITERALS(1, 2, 3, 7), LITERALS(-1, 3));
  watch_release(solver);
}
END_TEST

START_TEST(a_given_gate_is_needed_with_what_justifies_it) {
  watch_solver *solver = new_multiplexer();
  watch_set_phase(solver, 3);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  expect_shrunk(solver, LITERALS(3, 7), NO_LITERALS);
  expect_shrunk(solver, LITERALS(3, 7, 8), LITERALS(-7, -8));
  watch_release(solver);
}
END_TEST

START_TEST(shrinking_all_variables_leaves_a_true_literal_in_every_clause) {
  enum { VARIABLES = 100 };
  watch_solver *solver = watch_new();
  struct literals formula = planted_formula(3, VARIABLES, 2 * VARIABLES, 3), needed = {0}, clause;
  add_literals(solver, &formula);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  for (int32_t i = 1; i <= VARIABLES; i++) literals_push(&needed, i);
  ck_assert_int_eq(watch_shrink_model(solver, needed.items, &needed.count), WATCH_OK);
  ck_assert_uint_lt(needed.count, VARIABLES);
  for (size_t position = 0; formula_next(&formula, &position, &clause);) {
    bool is_satisfied = false;
    for (size_t i = 0; i < clause.count; i++)
      is_satisfied |=
          literals_contain(&needed, clause.items[i]) || literals_contain(&clause, -clause.items[i]);
    ck_assert(is_satisfied);
  }
  ck_assert_int_eq(watch_shrink_model(solver, needed.items, NULL), WATCH_ERROR_VALUE);
  literals_free(&formula);
  literals_free(&needed);
  watch_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, a_flip_changes_one_value_and_so_what_else_can_be_flipped);
  tcase_add_test(tests, a_flip_keeps_to_sleeping_gates_assumptions_and_temporary_clauses);
  tcase_add_test(tests, a_linear_constraint_is_never_flipped_or_shrunk_away);
  tcase_add_test(tests, a_model_cannot_be_changed_once_the_formula_has);
  tcase_add_loop_test(tests, a_shrunk_model_has_only_the_inputs_that_justify_the_assumptions, 0, 2);
  tcase_add_test(tests, a_given_gate_is_needed_with_what_justifies_it);
  tcase_add_test(tests, shrinking_all_variables_leaves_a_true_literal_in_every_clause);
}
