/* Exclusive ors, as clauses and through watch_add_xor. The budgets are a few times what Gaussian
 * elimination needs, and far below what resolution would. */
#include "proof/checker.h"
#include "unit/formulas.h"
#include "unit/harness.h"

#include <limits.h>
#include <stdio.h>
#include <watch_proof.h>

enum { BUDGET = 20000000, UNKNOWNS = 200, FIRST_LINK = 1000 };

/* ---- Systems ---- */

struct system {
  struct random random;
  int32_t unknowns, arity, piece; /* the last is the most literals in a clause, but for a guard */
  int32_t next_variable;
  struct literals formula;
};

static struct system new_system(int32_t unknowns, int32_t arity, int32_t piece) {
  return (struct system){{(uint64_t)arity}, unknowns, arity, piece, FIRST_LINK, {0}};
}

/* The clauses, from number `first` on, that make an odd number of the literals true. */
static void add_odd_from(struct literals *formula, const struct literals *literals, int32_t guard,
                         unsigned first) {
  for (unsigned pattern = 0, number = 0; pattern < 1U << literals->count; pattern++) {
    if (__builtin_parity(pattern) || number++ < first) continue;
    for (size_t i = 0; i < literals->count; i++)
      literals_push(formula, pattern >> i & 1 ? -literals->items[i] : literals->items[i]);
    if (guard) literals_push(formula, -guard);
    literals_push(formula, 0);
  }
}

static void add_cut(struct system *system, const struct literals *terms, int32_t guard) {
  struct literals piece = {0};
  for (size_t i = 0; i < terms->count; i++) {
    if (piece.count + 1 == (size_t)system->piece && i + 1 < terms->count) {
      literals_push(&piece, -system->next_variable);
      add_odd_from(&system->formula, &piece, guard, 0);
      piece.count = 0;
      literals_push(&piece, system->next_variable++);
    }
    literals_push(&piece, terms->items[i]);
  }
  add_odd_from(&system->formula, &piece, guard, 0);
  literals_free(&piece);
}

/* In the planted model, one variable in three is true. */
static struct literals draw_terms(struct system *system, bool planted) {
  struct literals terms = {0};
  bool odd = false;
  while (terms.count < (size_t)system->arity) {
    int32_t variable = random_between(&system->random, 1, system->unknowns);
    if (literals_contain(&terms, variable)) continue;
    literals_push(&terms, variable);
    odd ^= variable % 3 == 0;
  }
  ck_assert_ptr_nonnull(terms.items);
  if (planted ? !odd : random_percent(&system->random, 50)) terms.items[0] *= -1;
  return terms;
}

static void add_equations(struct system *system, int32_t count, bool planted, int32_t guard) {
  while (count--) {
    struct literals terms = draw_terms(system, planted);
    add_cut(system, &terms, guard);
    literals_free(&terms);
  }
}

static int solve_within_budget(watch_solver *solver, const struct literals *assumptions) {
  watch_set_tick_budget(solver, BUDGET);
  return solve_assuming(solver, assumptions);
}

static const struct { int32_t arity, piece; } shapes[] = {{3, 3}, {5, 5}, {7, 7}, {7, 3}, {40, 4}};

START_TEST(a_planted_system_is_solved) {
  struct system system = new_system(UNKNOWNS, shapes[_i].arity, shapes[_i].piece);
  add_equations(&system, UNKNOWNS, true, 0);
  watch_solver *solver = watch_new();
  add_literals(solver, &system.formula);
  ck_assert_int_eq(solve_within_budget(solver, NO_LITERALS), WATCH_SAT);
  ck_assert(model_satisfies(solver, &system.formula));
  literals_free(&system.formula);
  watch_release(solver);
}
END_TEST

static struct literals contradictory_system(int32_t unknowns, int32_t arity, int32_t piece) {
  struct system system = new_system(unknowns, arity, piece);
  add_equations(&system, unknowns + 20, false, 0);
  return system.formula;
}

START_TEST(a_contradictory_system_is_refuted) {
  watch_solver *solver = watch_new();
  load(solver, contradictory_system(UNKNOWNS, shapes[_i].arity, shapes[_i].piece));
  ck_assert_int_eq(solve_within_budget(solver, NO_LITERALS), WATCH_UNSAT);
  watch_release(solver);
}
END_TEST

START_TEST(without_the_option_the_budget_is_not_enough) {
  watch_solver *solver = watch_new();
  set_option(solver, "parity", "0");
  load(solver, contradictory_system(UNKNOWNS, 5, 5));
  ck_assert_int_eq(solve_within_budget(solver, NO_LITERALS), WATCH_UNKNOWN);
  ck_assert_uint_eq(statistic(solver, "parity_equations"), 0);
  watch_release(solver);
}
END_TEST

/* Each variable is an edge of a torus, and one vertex is odd. */
START_TEST(a_large_tseitin_formula_needs_no_matrix) {
  enum { SIDE = 50, VERTICES = SIDE * SIDE };
  struct literals formula = {0};
  for (int32_t vertex = 0; vertex < VERTICES; vertex++)
    add_odd_from(&formula,
                 LITERALS((vertex ? -1 : 1) * (1 + vertex), 1 + (vertex + 1) % VERTICES,
                          1 + VERTICES + vertex, 1 + VERTICES + (vertex + SIDE) % VERTICES),
                 0, 0);
  watch_solver *solver = watch_new();
  load(solver, formula);
  ck_assert_int_eq(solve_within_budget(solver, NO_LITERALS), WATCH_UNSAT);
  ck_assert_uint_eq(statistic(solver, "parity_equations"), VERTICES);
  ck_assert_uint_lt(statistic(solver, "parity_pivots"), VERTICES / 10);
  watch_release(solver);
}
END_TEST

/* ---- Incremental use ---- */

enum guard_form { IN_EACH_CLAUSE, AS_A_TERM, NATIVE, GUARD_FORMS };

/* Returns the assumption that switches it on. */
static int32_t add_hash(watch_solver *solver, struct system *system, bool planted, int form) {
  int32_t guard = system->next_variable++;
  struct literals terms = draw_terms(system, planted);
  if (form != IN_EACH_CLAUSE) literals_push(&terms, -guard);
  size_t before = system->formula.count;
  if (form == NATIVE)
    ck_assert_int_eq(watch_add_xor(solver, terms.items, terms.count), WATCH_OK);
  else
    add_cut(system, &terms, form == IN_EACH_CLAUSE ? guard : 0);
  while (before < system->formula.count) ipasir_add(solver, system->formula.items[before++]);
  literals_free(&terms);
  return guard;
}

START_TEST(hash_constraints_arrive_between_solves_beside_other_clauses) {
  enum { VARIABLES = 60, BATCH = 10 };
  struct system system = new_system(VARIABLES, VARIABLES / 2 + 1, 4);
  struct literals guards = {0};
  for (int32_t variable = 3; variable <= VARIABLES; variable += 3)
    formula_add(&system.formula, LITERALS(variable, variable - 1, -(variable % VARIABLES + 1)));
  watch_solver *solver = watch_new();
  add_literals(solver, &system.formula);
  while (guards.count < VARIABLES + BATCH) {
    for (int i = 0; i < BATCH; i++) literals_push(&guards, add_hash(solver, &system, true, _i));
    ck_assert_int_eq(solve_within_budget(solver, &guards), WATCH_SAT);
    ck_assert(model_satisfies(solver, &system.formula));
  }
  for (int32_t variable = 1; variable <= VARIABLES; variable++)
    ck_assert_int_eq(watch_value(solver, variable) > 0, variable % 3 == 0);
  size_t planted = guards.count;
  for (int i = 0; i < BATCH; i++) literals_push(&guards, add_hash(solver, &system, false, _i));
  ck_assert_int_eq(solve_within_budget(solver, &guards), WATCH_UNSAT);
  size_t failed = 0;
  for (size_t i = 0; i < guards.count; i++) failed += watch_failed(solver, guards.items[i]);
  ck_assert_uint_lt(failed, VARIABLES);
  guards.count = planted;
  ck_assert_int_eq(solve_within_budget(solver, &guards), WATCH_SAT);
  literals_free(&guards);
  literals_free(&system.formula);
  watch_release(solver);
}
END_TEST

static void expect_same_counts(watch_solver *a, watch_solver *b) {
  static const char *const names[] = {"conflicts", "parity_pivots", "parity_conflicts", "ticks"};
  for (size_t i = 0; i < COUNT_OF(names); i++) {
    ck_assert_uint_gt(statistic(a, names[i]), 0);
    ck_assert_uint_eq(statistic(a, names[i]), statistic(b, names[i]));
  }
  watch_release(a);
  watch_release(b);
}

START_TEST(slices_and_clones_do_the_work_of_one_solve) {
  watch_solver *whole = watch_new();
  load(whole, contradictory_system(UNKNOWNS, 5, 5));
  watch_solver *sliced = watch_clone(whole);
  watch_result answer = watch_solve(whole), result = WATCH_UNKNOWN;
  while (result == WATCH_UNKNOWN) {
    watch_solver *clone = watch_clone(sliced);
    watch_release(sliced);
    sliced = clone;
    watch_set_tick_budget(sliced, 3000);
    result = watch_solve(sliced);
  }
  ck_assert_int_eq(result, answer);
  expect_same_counts(whole, sliced);
}
END_TEST

/* ---- What is recovered ---- */

/* The pigeons keep the search going. The second equation puts the first on a cycle. */
static bool is_recovered(struct literals formula) {
  add_odd_from(&formula, LITERALS(FIRST_LINK, FIRST_LINK + 1, FIRST_LINK - 1), 0, 0);
  watch_solver *solver = solver_with_pigeons(7);
  set_option(solver, "peel", "0");
  set_option(solver, "quick", "0");
  set_option(solver, "parity_effort", "100000");
  set_option(solver, "simplify_interval", "100000");
  add_literals(solver, &formula);
  watch_set_conflict_budget(solver, 1000);
  ck_assert_int_ne(SOLVE_ASSUMING(solver, GUARD), WATCH_SAT);
  bool recovered = statistic(solver, "parity_equations") > 0;
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert(model_satisfies(solver, &formula));
  literals_free(&formula);
  watch_release(solver);
  return recovered;
}

static struct literals equation_without(int32_t arity, unsigned missing) {
  struct literals terms = {0}, formula = {0};
  for (int32_t i = 0; i < arity; i++) literals_push(&terms, FIRST_LINK + i);
  add_odd_from(&formula, &terms, 0, missing);
  literals_free(&terms);
  return formula;
}

START_TEST(an_equation_has_up_to_sixteen_variables) {
  ck_assert(is_recovered(equation_without(16, 0)));
  ck_assert(!is_recovered(equation_without(17, 0)));
}
END_TEST

/* Each missing clause is the resolvent of two others. */
static struct literals equation_with_implied(unsigned missing) {
  struct literals whole = equation_without(4, 0), formula = equation_without(4, missing), clause;
  for (size_t position = 0; missing-- && formula_next(&whole, &position, &clause);) {
    int32_t between = 2 * FIRST_LINK + (int32_t)missing;
    formula_add(&formula, LITERALS(clause.items[0], clause.items[1], between));
    formula_add(&formula, LITERALS(clause.items[2], clause.items[3], -between));
  }
  literals_free(&whole);
  return formula;
}

START_TEST(fewer_than_half_of_its_clauses_may_be_missing_if_they_follow) {
  ck_assert(is_recovered(equation_with_implied(3)));
  ck_assert(!is_recovered(equation_with_implied(4)));
  ck_assert(!is_recovered(equation_without(4, 1)));
}
END_TEST

START_TEST(a_formula_without_equations_is_searched_as_before_at_little_cost) {
  watch_solver *with = solver_with_pigeons(8), *without = solver_with_pigeons(8);
  set_option(without, "parity", "0");
  ck_assert_int_eq(SOLVE_ASSUMING(with, GUARD), WATCH_UNSAT);
  ck_assert_int_eq(SOLVE_ASSUMING(without, GUARD), WATCH_UNSAT);
  ck_assert_uint_eq(statistic(with, "conflicts"), statistic(without, "conflicts"));
  ck_assert_uint_lt(statistic(with, "ticks"), statistic(without, "ticks") * 102 / 100);
  watch_release(with);
  watch_release(without);
}
END_TEST

/* ---- Proofs ---- */

static watch_solver *proving_to(FILE *proof, const char *format) {
  char path[32];
  ck_assert_ptr_nonnull(proof);
  snprintf(path, sizeof path, "/dev/fd/%d", fileno(proof));
  watch_solver *solver = watch_new();
  set_option(solver, "proof_format", format);
  set_option(solver, "proof", path);
  return solver;
}

static void expect_valid_refutation(const struct literals *formula, FILE *proof, bool is_lrat) {
  FILE *text = tmpfile();
  ck_assert_ptr_nonnull(text);
  for (size_t i = 0; i < formula->count; i++)
    fprintf(text, formula->items[i] ? "%d " : "%d\n", formula->items[i]);
  ck_assert(!fseek(text, 0, SEEK_SET) && !fseek(proof, 0, SEEK_SET));
  struct finding finding = (is_lrat ? check_lrat : check_drat)(text, proof, true);
  ck_assert_msg(!finding.fault && finding.refutes, "line %zu", finding.line);
  fclose(text);
  fclose(proof);
}

START_TEST(a_refutation_has_a_drat_proof_and_the_same_counts_as_without) {
  struct literals formula = contradictory_system(60, 5, _i);
  FILE *proof = tmpfile();
  watch_solver *solver = proving_to(proof, "drat"), *plain = watch_new();
  add_literals(solver, &formula);
  add_literals(plain, &formula);
  ck_assert_int_eq(watch_solve(solver), WATCH_UNSAT);
  ck_assert_int_eq(watch_solve(plain), WATCH_UNSAT);
  expect_same_counts(solver, plain);
  expect_valid_refutation(&formula, proof, false);
  literals_free(&formula);
}
END_TEST

struct growing_file {
  FILE *file;
  long bytes, enough_bytes; /* the former at the last poll */
};

static long file_bytes(FILE *file) { return fseek(file, 0, SEEK_END) ? -1 : ftell(file); }

static int has_grown_enough(void *context) {
  struct growing_file *growing = context;
  growing->bytes = file_bytes(growing->file);
  return growing->bytes >= growing->enough_bytes;
}

/* Such a proof is mostly about helpers. Their numbers are at first long, and then start from 1.
 * The first solver only finds the last poll, at which the second is stopped. */
START_TEST(lrat_that_is_begun_again_covers_a_longer_first_attempt) {
  struct literals formula = contradictory_system(UNKNOWNS, 5, 3);
  formula_add(&formula, LITERALS(1 << 30));
  FILE *whole = tmpfile(), *proof = tmpfile();
  struct growing_file growing = {whole, 0, LONG_MAX};
  watch_solver *solver = proving_to(whole, "lrat");
  watch_set_terminate(solver, &growing, has_grown_enough);
  add_literals(solver, &formula);
  ck_assert_int_eq(watch_solve(solver), WATCH_UNSAT);
  watch_release(solver);
  growing = (struct growing_file){proof, 0, growing.bytes};
  solver = proving_to(proof, "lrat");
  add_literals(solver, &formula);
  watch_set_terminate(solver, &growing, has_grown_enough);
  ck_assert_int_eq(watch_solve(solver), WATCH_UNKNOWN);
  long first_attempt = file_bytes(proof);
  watch_set_terminate(solver, NULL, NULL);
  ADD(solver, INT32_MAX, 0);
  formula_add(&formula, LITERALS(INT32_MAX));
  ck_assert_int_eq(watch_solve(solver), WATCH_UNSAT);
  watch_release(solver);
  ck_assert_int_le(file_bytes(proof), first_attempt + 1);
  expect_valid_refutation(&formula, proof, true);
  literals_free(&formula);
  fclose(whole);
}
END_TEST

/* The equations have solutions, which only a search can see that the other clauses rule out. */
static struct literals system_among_clauses(int32_t guard) {
  enum { FEW_UNKNOWNS = 60, EQUATIONS = 46, CLAUSES = 400, CLAUSE_SIZE = 5 };
  struct system system = new_system(FEW_UNKNOWNS, 4, 4);
  add_equations(&system, EQUATIONS, true, guard);
  for (int i = 0; i < CLAUSES * (CLAUSE_SIZE + 1); i++) {
    int32_t variable = random_between(&system.random, 1, FEW_UNKNOWNS);
    int32_t literal = random_percent(&system.random, 50) ? variable : -variable;
    literals_push(&system.formula, i % (CLAUSE_SIZE + 1) == CLAUSE_SIZE ? 0 : literal);
  }
  return system.formula;
}

static void count_steps(void *count, const watch_step *step) {
  *(uint64_t *)count += step->kind != WATCH_STEP_DELETED;
}

START_TEST(a_search_in_the_matrices_proves_its_rows_from_earlier_ones) {
  enum { SWITCH = 100, STEPS_PER_LITERAL = 150 };
  struct literals formula = system_among_clauses(_i ? SWITCH : 0);
  FILE *proof = tmpfile();
  uint64_t steps = 0;
  watch_solver *solver = proving_to(proof, "lrat");
  watch_set_tracer(solver, &steps, count_steps);
  add_literals(solver, &formula);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, SWITCH), WATCH_UNSAT);
  ck_assert_uint_lt(steps, STEPS_PER_LITERAL * statistic(solver, "parity_literals"));
  if (_i) {
    ADD(solver, SWITCH, 0);
    formula_add(&formula, LITERALS(SWITCH));
    ck_assert_int_eq(watch_solve(solver), WATCH_UNSAT);
  }
  watch_release(solver);
  expect_valid_refutation(&formula, proof, true);
  literals_free(&formula);
}
END_TEST

START_TEST(a_clone_goes_on_with_the_rows_that_were_proved) {
  uint64_t steps[2] = {0};
  watch_solver *solvers[2] = {watch_new()};
  watch_set_tracer(solvers[0], &steps[0], count_steps);
  load(solvers[0], system_among_clauses(0));
  while (!statistic(solvers[0], "parity_conflicts")) {
    watch_set_conflict_budget(solvers[0], 1);
    ck_assert_int_eq(watch_solve(solvers[0]), WATCH_UNKNOWN);
  }
  solvers[1] = watch_clone(solvers[0]);
  steps[1] = steps[0];
  for (unsigned i = 0; i < 2; i++) {
    watch_set_tracer(solvers[i], &steps[i], count_steps);
    watch_set_conflict_budget(solvers[i], 10);
    ck_assert_int_eq(watch_solve(solvers[i]), WATCH_UNKNOWN);
    ck_assert_int_eq(watch_error(solvers[i]), WATCH_OK);
    watch_release(solvers[i]);
  }
  ck_assert_uint_eq(steps[0], steps[1]);
}
END_TEST

static const struct {
  const char *format, *option, *value;
  bool is_later_solve, eliminates;
  int32_t unit; /* the highest variable */
} proof_cases[] = {
    {"drat", "factor", "1", false, true, 1000},
    {"drat", "factor", "1", false, false, 1 << 30},
    {"drat", "factor", "0", false, false, 1000},
    {"drat", "factor", "1", true, false, 1000},
    {"drat", "proof_helpers", "100000", true, true, 1000},
    {"lrat", "factor", "0", true, true, 1000},
    {"idrup", "proof_helpers", "100000", false, false, 1000},
};

START_TEST(a_proof_gets_helpers_only_where_the_caller_has_left_them_room) {
  FILE *proof = tmpfile();
  watch_solver *solver = proving_to(proof, proof_cases[_i].format);
  set_option(solver, proof_cases[_i].option, proof_cases[_i].value);
  if (proof_cases[_i].is_later_solve) ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ADD(solver, proof_cases[_i].unit, 0);
  load(solver, contradictory_system(80, 5, 5));
  watch_set_tick_budget(solver, BUDGET / 10);
  ck_assert_int_eq(watch_solve(solver), proof_cases[_i].eliminates ? WATCH_UNSAT : WATCH_UNKNOWN);
  ck_assert_int_eq(watch_add_clause(solver, (int32_t[]){1001}, 1), WATCH_OK);
  watch_release(solver);
  fclose(proof);
}
END_TEST

/* ---- The native call ---- */

static void add_xor(watch_solver *solver, const struct literals *literals) {
  ck_assert_int_eq(watch_add_xor(solver, literals->items, literals->count), WATCH_OK);
}

START_TEST(an_odd_number_of_the_literals_is_true) {
  watch_solver *solver = watch_new();
  struct literals terms = {0}, values = {0};
  for (int32_t variable = 1; variable <= _i; variable++)
    literals_push(&terms, variable % 3 ? variable : -variable);
  add_xor(solver, &terms);
  for (unsigned pattern = 0; pattern < 1U << _i; pattern++) {
    values.count = 0;
    for (size_t i = 0; i < terms.count; i++)
      literals_push(&values, pattern >> i & 1 ? terms.items[i] : -terms.items[i]);
    ck_assert_int_eq(solve_assuming(solver, &values),
                     __builtin_parity(pattern) ? WATCH_SAT : WATCH_UNSAT);
  }
  ck_assert_uint_eq(statistic(solver, "variables"), terms.count);
  literals_free(&terms);
  literals_free(&values);
  watch_release(solver);
}
END_TEST

START_TEST(a_variable_that_comes_twice_cancels) {
  watch_solver *solver = watch_new();
  add_xor(solver, LITERALS(1, 2, 3, 1, -3, 4, 4, 4, 4));
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 2), WATCH_UNSAT);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, -2, 3, 4), WATCH_SAT);
  watch_release(solver);
}
END_TEST

START_TEST(a_bad_literal_or_an_open_proof_is_an_error) {
  watch_solver *solver = watch_new();
  const int32_t *const given[] = {(int32_t[]){1, 0}, NULL, (int32_t[]){1, 2}};
  if (_i == 2) set_option(solver, "proof", "/dev/null");
  ck_assert_int_eq(watch_add_xor(solver, given[_i], 2),
                   _i == 2 ? WATCH_ERROR_PROOF : WATCH_ERROR_LITERAL);
  watch_release(solver);
}
END_TEST

START_TEST(no_proof_can_be_opened_after_one) {
  watch_solver *solver = watch_new();
  add_xor(solver, LITERALS(1, 2));
  ck_assert_int_eq(watch_set_option(solver, "proof", "/dev/null"), WATCH_ERROR_STATE);
  watch_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, a_planted_system_is_solved, 0, COUNT_OF(shapes));
  tcase_add_loop_test(tests, a_contradictory_system_is_refuted, 0, COUNT_OF(shapes));
  tcase_add_test(tests, without_the_option_the_budget_is_not_enough);
  tcase_add_test(tests, a_large_tseitin_formula_needs_no_matrix);
  tcase_add_loop_test(tests, hash_constraints_arrive_between_solves_beside_other_clauses, 0,
                      GUARD_FORMS);
  tcase_add_test(tests, slices_and_clones_do_the_work_of_one_solve);
  tcase_add_test(tests, an_equation_has_up_to_sixteen_variables);
  tcase_add_test(tests, fewer_than_half_of_its_clauses_may_be_missing_if_they_follow);
  tcase_add_test(tests, a_formula_without_equations_is_searched_as_before_at_little_cost);
  tcase_add_loop_test(tests, a_refutation_has_a_drat_proof_and_the_same_counts_as_without, 3, 6);
  tcase_add_test(tests, lrat_that_is_begun_again_covers_a_longer_first_attempt);
  tcase_add_loop_test(tests, a_search_in_the_matrices_proves_its_rows_from_earlier_ones, 0, 2);
  tcase_add_test(tests, a_clone_goes_on_with_the_rows_that_were_proved);
  tcase_add_loop_test(tests, a_proof_gets_helpers_only_where_the_caller_has_left_them_room, 0,
                      COUNT_OF(proof_cases));
  tcase_add_loop_test(tests, an_odd_number_of_the_literals_is_true, 0, 9);
  tcase_add_test(tests, a_variable_that_comes_twice_cancels);
  tcase_add_loop_test(tests, a_bad_literal_or_an_open_proof_is_an_error, 0, 3);
  tcase_add_test(tests, no_proof_can_be_opened_after_one);
}
