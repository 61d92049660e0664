/* The calls for a host that runs many solvers on one formula: export, import and diversity. */
#include "unit/formulas.h"
#include "unit/harness.h"

enum { HOLES = 6, MAX_LENGTH = 12 };

struct mailbag {
  struct literals clauses;
  size_t next;
};

static void put_in_bag(void *context, const int32_t *literals, size_t count, unsigned glue) {
  struct mailbag *bag = context;
  ck_assert(count && count <= MAX_LENGTH && glue <= count && (glue == 1) == (count == 1));
  for (size_t i = 0; i < count; i++) literals_push(&bag->clauses, literals[i]);
  literals_push(&bag->clauses, 0);
}

static const int32_t *take_from_bag(void *context, unsigned *glue) {
  struct mailbag *bag = context;
  struct literals clause;
  *glue = 2;
  return formula_next(&bag->clauses, &bag->next, &clause) ? clause.items : NULL;
}

static watch_solver *hard_pigeons(watch_solver *solver) {
  set_option(solver, "factor", "0");
  load(solver, guarded_pigeons(HOLES));
  return solver;
}

/* Frees the solver. */
static uint64_t conflicts_to_refute(watch_solver *solver) {
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNSAT);
  uint64_t conflicts = statistic(solver, "conflicts");
  watch_release(solver);
  return conflicts;
}

START_TEST(what_one_solver_exports_saves_another_its_search) {
  struct mailbag bag = {0};
  watch_solver *first = hard_pigeons(watch_new()), *second = hard_pigeons(watch_new());
  watch_set_export(first, &bag, MAX_LENGTH, put_in_bag);
  watch_set_import(second, &bag, take_from_bag);
  uint64_t alone = conflicts_to_refute(first);
  ck_assert_uint_lt(conflicts_to_refute(second), alone / 4);
  literals_free(&bag.clauses);
}
END_TEST

START_TEST(exporting_does_not_change_the_search) {
  struct mailbag bag = {0};
  watch_solver *solver = hard_pigeons(watch_new());
  watch_set_export(solver, &bag, MAX_LENGTH, put_in_bag);
  ck_assert_uint_eq(conflicts_to_refute(solver), conflicts_to_refute(hard_pigeons(watch_new())));
  literals_free(&bag.clauses);
}
END_TEST

/* The first clause has a gate that nothing needs, and the second a variable that is unknown. */
START_TEST(an_import_wakes_nothing_and_drops_what_the_search_lacks) {
  enum { GATE = GUARD + 1 };
  struct mailbag bag = {.clauses = literals_copy(LITERALS(-GATE, 1, 0, GATE + 1, -GUARD, 0))};
  struct literals gate = {0};
  add_and_gate(&gate, GATE, 1, 2);
  uint64_t woken[2];
  for (int imports = 0; imports < 2; imports++) {
    watch_solver *solver = hard_pigeons(watch_new());
    add_literals(solver, &gate);
    if (imports) watch_set_import(solver, &bag, take_from_bag);
    ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNSAT);
    ck_assert_uint_eq(statistic(solver, "imported_clauses"), 0);
    ck_assert_uint_eq(statistic(solver, "dropped_imports"), imports ? 2 : 0);
    ck_assert_uint_eq(watch_size(solver, WATCH_HIGHEST_VARIABLE), GATE);
    woken[imports] = statistic(solver, "woken_variables");
    watch_release(solver);
  }
  ck_assert_uint_eq(woken[0], woken[1]);
  literals_free(&gate);
  literals_free(&bag.clauses);
}
END_TEST

/* Retiring the guard would free a variable that the imported clause still holds. */
START_TEST(a_guard_is_not_reused_if_an_import_holds_it_unnegated) {
  const bool imports = _i;
  struct literals formula = planted_formula(2, 150, 630, 3);
  const int32_t *first = formula.items;
  struct mailbag bag = {.clauses = literals_copy(LITERALS(first[0], first[1], first[2], GUARD, 0))};
  watch_solver *solver = watch_new();
  set_option(solver, "simplify_interval", "100000");
  load(solver, formula);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  set_option(solver, "recall", "0");
  set_option(solver, "quick_interval", "1");
  ADD(solver, -GUARD, 1, 2, 3, 4, 0);
  if (imports) watch_set_import(solver, &bag, take_from_bag);
  ck_assert_int_ne(SOLVE_ASSUMING(solver, GUARD, -1, -2, -3, 5, 6), WATCH_UNKNOWN);
  ck_assert_uint_eq(statistic(solver, "imported_clauses"), imports);
  ADD(solver, -GUARD, 0);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert_uint_eq(statistic(solver, "retired_guards"), !imports);
  watch_release(solver);
  literals_free(&bag.clauses);
}
END_TEST

START_TEST(nothing_is_imported_into_a_proof) {
  struct mailbag bag = {.clauses = literals_copy(LITERALS(-GUARD, 0))};
  watch_solver *solver = watch_new();
  set_option(solver, "proof", "/dev/null");
  watch_set_import(hard_pigeons(solver), &bag, take_from_bag);
  ck_assert_uint_eq(conflicts_to_refute(solver), conflicts_to_refute(hard_pigeons(watch_new())));
  ck_assert_uint_eq(bag.next, bag.clauses.count);
  literals_free(&bag.clauses);
}
END_TEST

START_TEST(an_import_with_no_literal_in_it_is_an_error) {
  struct mailbag bag = {.clauses = literals_copy(LITERALS(1, INT32_MIN, 0))};
  watch_solver *solver = hard_pigeons(watch_new());
  watch_set_import(solver, &bag, take_from_bag);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNKNOWN);
  ck_assert_int_eq(watch_error(solver), WATCH_ERROR_LITERAL);
  watch_release(solver);
  literals_free(&bag.clauses);
}
END_TEST

START_TEST(each_index_gives_another_search_and_0_the_usual_one) {
  struct literals seen = {0};
  for (uint32_t index = 0; index <= 2 * WATCH_TUNINGS; index++) {
    watch_solver *solver = watch_new();
    if (index) ck_assert_int_eq(watch_diversify(solver, index - 1), WATCH_OK);
    load(solver, planted_formula(1, 1000, 4300, 3));
    watch_set_conflict_budget(solver, 3000);
    ck_assert_int_eq(watch_solve(solver), WATCH_UNKNOWN);
    int32_t ticks = (int32_t)statistic(solver, "ticks");
    ck_assert_int_eq(literals_contain(&seen, ticks), index == 1);
    literals_push(&seen, ticks);
    watch_release(solver);
  }
  literals_free(&seen);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, what_one_solver_exports_saves_another_its_search);
  tcase_add_test(tests, exporting_does_not_change_the_search);
  tcase_add_test(tests, an_import_wakes_nothing_and_drops_what_the_search_lacks);
  tcase_add_loop_test(tests, a_guard_is_not_reused_if_an_import_holds_it_unnegated, 0, 2);
  tcase_add_test(tests, nothing_is_imported_into_a_proof);
  tcase_add_test(tests, an_import_with_no_literal_in_it_is_an_error);
  tcase_add_test(tests, each_index_gives_another_search_and_0_the_usual_one);
}
