/* Satisfiable answers: what ipasir_val says, and for how long. */
#include "unit/formulas.h"
#include "unit/harness.h"

START_TEST(no_clauses_are_satisfiable) {
  void *solver = ipasir_init();
  ck_assert_int_eq(ipasir_solve(solver), 10);
  ck_assert_int_eq(ipasir_solve(solver), 10);
  ipasir_release(solver);
}
END_TEST

START_TEST(val_gives_the_true_literal_for_either_sign) {
  void *solver = ipasir_init();
  ADD(solver, 1, 0, -1, -2, 0);
  ck_assert_int_eq(ipasir_solve(solver), 10);
  ck_assert_int_eq(ipasir_val(solver, 1), 1);
  ck_assert_int_eq(ipasir_val(solver, -1), 1);
  ck_assert_int_eq(ipasir_val(solver, 2), -2);
  ck_assert_int_eq(ipasir_val(solver, -2), -2);
  ipasir_release(solver);
}
END_TEST

START_TEST(variables_that_do_not_matter_have_values_too) {
  void *solver = ipasir_init();
  ADD(solver, 1, 0, 1, 2, 3, 0, 4, -4, 0, 5, 6, 7, 0);
  ck_assert_int_eq(ipasir_solve(solver), 10);
  for (int32_t variable = 1; variable <= 7; variable++) {
    int32_t value = ipasir_val(solver, variable);
    ck_assert(value == variable || value == -variable);
    ck_assert_int_eq(ipasir_val(solver, -variable), value);
  }
  ipasir_release(solver);
}
END_TEST

START_TEST(a_variable_never_mentioned_is_false) {
  void *solver = ipasir_init();
  ADD(solver, 1, 0, 3, 0);
  ck_assert_int_eq(ipasir_solve(solver), 10);
  ck_assert_int_eq(ipasir_val(solver, 2), -2);
  ck_assert_int_eq(ipasir_val(solver, -4), -4);
  ck_assert_int_eq(ipasir_val(solver, INT32_MAX), -INT32_MAX);
  ck_assert_int_eq(watch_error(solver), WATCH_OK);
  ipasir_release(solver);
}
END_TEST

START_TEST(a_model_outlasts_clauses_that_contradict_it) {
  enum { VARIABLES = 60 };
  void *solver = ipasir_init();
  load(solver, planted_formula(1, VARIABLES, 200, 3));
  ck_assert_int_eq(ipasir_solve(solver), 10);
  int32_t model[VARIABLES + 1];
  for (int32_t variable = 1; variable <= VARIABLES; variable++)
    model[variable] = ipasir_val(solver, variable);

  for (int32_t denied = 1; denied <= VARIABLES; denied++) {
    ADD(solver, -model[denied], 0);
    for (int32_t variable = 1; variable <= VARIABLES; variable++)
      ck_assert_int_eq(ipasir_val(solver, variable), model[variable]);
  }
  ipasir_release(solver);
}
END_TEST

START_TEST(a_model_can_first_be_read_after_the_formula_was_refuted) {
  void *solver = ipasir_init();
  struct literals formula = planted_formula(2, 60, 200, 3);
  add_literals(solver, &formula);
  ck_assert_int_eq(ipasir_solve(solver), 10);
  for (int32_t variable = 1; variable <= 60; variable++) ADD(solver, variable, 0);
  ADD(solver, 0);
  ck_assert(model_satisfies(solver, &formula));
  literals_free(&formula);
  ipasir_release(solver);
}
END_TEST

START_TEST(a_model_outlasts_new_variables_assumptions_and_an_open_clause) {
  void *solver = ipasir_init();
  ADD(solver, -1, 2, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1), 10);
  for (int32_t variable = 3; variable < 5000; variable++) ADD(solver, variable, 0);
  ipasir_assume(solver, -2);
  ADD(solver, -1, -2);
  ck_assert_int_eq(ipasir_val(solver, 1), 1);
  ck_assert_int_eq(ipasir_val(solver, 2), 2);
  ck_assert_int_eq(ipasir_val(solver, 3), -3);
  ck_assert_int_eq(ipasir_val(solver, 4999), -4999);
  ipasir_release(solver);
}
END_TEST

START_TEST(a_repeated_literal_counts_once) {
  void *solver = ipasir_init();
  ADD(solver, 1, 1, 1, 0, -1, 2, -1, 2, 0, -2, 3, 4, 3, -2, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -4), 10);
  ck_assert_int_eq(ipasir_val(solver, 3), 3);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -4, -3), 20);
  ipasir_release(solver);
}
END_TEST

START_TEST(a_tautology_constrains_nothing) {
  void *solver = ipasir_init();
  ADD(solver, 1, -1, 0, 2, 3, -2, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, 2, -3), 10);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -1, -2, -3), 10);
  ipasir_release(solver);
}
END_TEST

START_TEST(blocking_each_model_enumerates_them_all) {
  enum { VARIABLES = 7 };
  void *solver = ipasir_init();
  ADD(solver, 1, 2, 3, 4, 5, 6, 7, 0);
  int models = 0;
  for (; ipasir_solve(solver) == 10 && models < 1 << VARIABLES; models++) {
    for (int32_t variable = 1; variable <= VARIABLES; variable++)
      ipasir_add(solver, -ipasir_val(solver, variable));
    ipasir_add(solver, 0);
  }
  ck_assert_int_eq(models, (1 << VARIABLES) - 1);
  ipasir_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, no_clauses_are_satisfiable);
  tcase_add_test(tests, val_gives_the_true_literal_for_either_sign);
  tcase_add_test(tests, variables_that_do_not_matter_have_values_too);
  tcase_add_test(tests, a_variable_never_mentioned_is_false);
  tcase_add_test(tests, a_model_outlasts_clauses_that_contradict_it);
  tcase_add_test(tests, a_model_can_first_be_read_after_the_formula_was_refuted);
  tcase_add_test(tests, a_model_outlasts_new_variables_assumptions_and_an_open_clause);
  tcase_add_test(tests, a_repeated_literal_counts_once);
  tcase_add_test(tests, a_tautology_constrains_nothing);
  tcase_add_test(tests, blocking_each_model_enumerates_them_all);
}
