/* Sweeping proves circuits equal that the search cannot, however they are written and asked about.
 */
#include "proof/checker.h"
#include "unit/harness.h"
#include "unit/multipliers.h"

#include <stdlib.h>

enum { BITS = 24, ENOUGH_TICKS = 8000000 };

enum variation {
  PLAIN,
  OF_TABLES,
  NUMBERED_DOWNWARDS,
  ASKED_BY_A_CLAUSE,
  ON_CONSTRAINED_INPUTS,
  ON_CONSTRAINED_GATES,
  VARIATIONS,
  WITH_A_RARE_FAULT = VARIATIONS
};

/* Gives one bit of both operands the same disguise, provided that a clause holds. That is over two
 * inputs, or over two gates. */
static void disguise_bit(struct netlist *netlist, int32_t *left, int32_t *right, bool by_gates) {
  struct literals inputs = new_inputs(netlist, 4);
  int32_t *at = inputs.items;
  for (unsigned i = 0; by_gates && i < 2; i++) at[i] = xor_of(netlist, at[i], at[i + 2]);
  formula_add(&netlist->formula, LITERALS(-at[0], at[1]));
  *left = xor_of(netlist, *left, at[0]);
  *right = xor_of(netlist, *right, and_of(netlist, at[0], at[1]));
  literals_free(&inputs);
}

static void vary_operands(struct netlist *netlist, struct literals *left, struct literals *right,
                          enum variation variation) {
  if (variation == WITH_A_RARE_FAULT) {
    for (size_t i = 0; i < right->count; i += 2) right->items[i] *= -1;
    int32_t fault = -any_of(netlist, right);
    for (size_t i = 0; i < right->count; i += 2) right->items[i] *= -1;
    right->items[0] = xor_of(netlist, right->items[0], fault);
  }
  if (variation != ON_CONSTRAINED_INPUTS && variation != ON_CONSTRAINED_GATES) return;
  for (size_t i = 0; i < left->count; i++)
    disguise_bit(netlist, &left->items[i], &right->items[i], variation == ON_CONSTRAINED_GATES);
}

static struct literals miter(enum variation variation, int32_t bits) {
  struct netlist netlist = {0};
  struct literals a = new_inputs(&netlist, bits), b = new_inputs(&netlist, bits);
  struct literals c = literals_copy(&a);
  vary_operands(&netlist, &a, &c, variation);
  struct literals left = product_of(&netlist, &a, &b, FROM_AND_GATES);
  struct literals right =
      product_of(&netlist, &c, &b, variation == OF_TABLES ? FROM_TABLES : FROM_OTHER_AND_GATES);
  struct literals differences = differences_of(&netlist, &left, &right);
  if (variation == ASKED_BY_A_CLAUSE)
    formula_add(&netlist.formula, &differences);
  else
    formula_add(&netlist.formula, LITERALS(any_of(&netlist, &differences)));
  for (size_t i = 0; variation == NUMBERED_DOWNWARDS && i < netlist.formula.count; i++) {
    int32_t *literal = &netlist.formula.items[i];
    if (*literal) *literal = (netlist.variables + 1) * (*literal < 0 ? -1 : 1) - *literal;
  }
  struct literals *parts[] = {&a, &b, &c, &left, &right, &differences};
  for (size_t i = 0; i < COUNT_OF(parts); i++) literals_free(parts[i]);
  return netlist.formula;
}

static watch_solver *solver_with_miter(enum variation variation, const char *sweep) {
  watch_solver *solver = watch_new();
  set_option(solver, "sweep", sweep);
  load(solver, miter(variation, BITS));
  watch_set_tick_budget(solver, ENOUGH_TICKS);
  return solver;
}

START_TEST(two_multipliers_are_proved_equal) {
  watch_solver *solver = solver_with_miter((enum variation)_i, "1");
  ck_assert_int_eq(watch_solve(solver), WATCH_UNSAT);
  if (_i == ON_CONSTRAINED_GATES)
    ck_assert_uint_gt(statistic(solver, "swept_under_constraints"), 0);
  watch_release(solver);
}
END_TEST

START_TEST(without_sweeping_they_are_not) {
  watch_solver *solver = solver_with_miter(PLAIN, "0");
  ck_assert_int_eq(watch_solve(solver), WATCH_UNKNOWN);
  watch_release(solver);
}
END_TEST

/* The first round comes at once, before the search can find the fault. */
START_TEST(a_fault_that_no_random_pattern_shows_is_found) {
  watch_solver *solver = watch_new();
  set_option(solver, "simplify_interval", "1");
  set_option(solver, "sweep_effort", "100000");
  set_option(solver, "quick", "0");
  struct literals formula = miter(WITH_A_RARE_FAULT, BITS);
  add_literals(solver, &formula);
  watch_set_tick_budget(solver, ENOUGH_TICKS);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert(model_satisfies(solver, &formula));
  ck_assert_uint_gt(statistic(solver, "simulated_models"), 0);
  literals_free(&formula);
  watch_release(solver);
}
END_TEST

START_TEST(a_sweep_in_slices_and_clones_does_the_work_of_one) {
  enum { SLICE_TICKS = 7001 };
  watch_solver *whole = solver_with_miter((enum variation)_i, "1");
  watch_solver *sliced = solver_with_miter((enum variation)_i, "1");
  ck_assert_int_eq(watch_solve(whole), WATCH_UNSAT);
  for (;;) {
    watch_set_tick_budget(sliced, SLICE_TICKS);
    if (watch_solve(sliced) == WATCH_UNSAT) break;
    watch_solver *clone = watch_clone(sliced);
    watch_release(sliced);
    sliced = clone;
    ck_assert_uint_le(statistic(sliced, "ticks"), ENOUGH_TICKS);
  }
  ck_assert_uint_eq(statistic(sliced, "swept_variables"), statistic(whole, "swept_variables"));
  ck_assert_uint_eq(statistic(sliced, "simulations"), statistic(whole, "simulations"));
  watch_release(whole);
  watch_release(sliced);
}
END_TEST

START_TEST(a_requested_sweep_merges_gates_although_any_pattern_is_a_model) {
  watch_solver *solver = watch_new();
  struct netlist netlist = {0};
  struct literals a = new_inputs(&netlist, BITS), b = new_inputs(&netlist, BITS);
  for (unsigned make = 0; make < 2; make++) {
    struct literals product = product_of(&netlist, &a, &b, (enum adder_make)make);
    formula_add(&netlist.formula, &product);
    literals_free(&product);
  }
  load(solver, netlist.formula);
  watch_simplify(solver, 1);
  ck_assert_uint_gt(statistic(solver, "swept_variables"), BITS);
  literals_free(&a);
  literals_free(&b);
  watch_release(solver);
}
END_TEST

/* Two machines multiply their states by an input in every step. */
START_TEST(each_new_frame_of_a_bounded_check_is_swept) {
  enum { FRAMES = 6 };
  watch_solver *solver = watch_new();
  struct netlist netlist = {0};
  struct literals states[2] = {new_inputs(&netlist, BITS)};
  states[1] = literals_copy(&states[0]);
  for (int frame = 0; frame < FRAMES; frame++) {
    struct literals input = new_inputs(&netlist, BITS);
    for (unsigned i = 0; i < 2; i++) {
      struct literals next = product_of(&netlist, &states[i], &input, (enum adder_make)i);
      literals_free(&states[i]);
      states[i] = next;
    }
    struct literals differences = differences_of(&netlist, &states[0], &states[1]);
    int32_t bad = any_of(&netlist, &differences);
    add_literals(solver, &netlist.formula);
    netlist.formula.count = 0;
    watch_set_tick_budget(solver, ENOUGH_TICKS);
    ck_assert_int_eq(SOLVE_ASSUMING(solver, bad), WATCH_UNSAT);
    literals_free(&differences);
    literals_free(&input);
  }
  for (unsigned i = 0; i < 2; i++) literals_free(&states[i]);
  literals_free(&netlist.formula);
  watch_release(solver);
}
END_TEST

/* The two have no inner signal in common. */
static struct literals commuted_miter(int32_t bits) {
  struct netlist netlist = {0};
  struct literals a = new_inputs(&netlist, bits), b = new_inputs(&netlist, bits);
  struct literals left = product_of(&netlist, &a, &b, FROM_AND_GATES);
  struct literals right = product_of(&netlist, &b, &a, FROM_AND_GATES);
  struct literals differences = differences_of(&netlist, &left, &right);
  formula_add(&netlist.formula, LITERALS(any_of(&netlist, &differences)));
  struct literals *parts[] = {&a, &b, &left, &right, &differences};
  for (size_t i = 0; i < COUNT_OF(parts); i++) literals_free(parts[i]);
  return netlist.formula;
}

enum format { DRAT, IDRUP, LRAT, FORMATS };

static struct finding check_in_format(enum format format, FILE *calls, FILE *proof) {
  rewind(calls);
  rewind(proof);
  if (format == IDRUP) return check_idrup(calls, proof);
  struct finding finding = (format == DRAT ? check_drat : check_lrat)(calls, proof, true);
  ck_assert(finding.fault || finding.refutes);
  return finding;
}

/* The last formula is for simulating all patterns. Its LRAT would be too large for a test. */
START_TEST(the_proof_of_a_sweep_is_valid) {
  enum { FEWER_BITS = 14, FEWEST_BITS = 8 };
  static const char *const names[FORMATS] = {"drat", "idrup", "lrat"};
  enum format format = (enum format)(_i % FORMATS);
  enum variation variation = (enum variation)(_i / FORMATS);
  FILE *calls = tmpfile(), *proof = tmpfile();
  watch_solver *solver = watch_new();
  set_option(solver, "proof_format", names[format]);
  set_output(solver, "calls", calls);
  set_output(solver, "proof", proof);
  bool has_few_inputs = variation == VARIATIONS;
  load(solver, has_few_inputs ? commuted_miter(FEWEST_BITS) : miter(variation, FEWER_BITS));
  ck_assert_int_eq(watch_solve(solver), WATCH_UNSAT);
  ck_assert_uint_gt(statistic(solver, has_few_inputs ? "exhausted_circuits" : "swept_variables"),
                    0);
  watch_release(solver);
  ck_assert_pstr_eq(check_in_format(format, calls, proof).fault, NULL);
  fclose(calls);
  fclose(proof);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, two_multipliers_are_proved_equal, 0, VARIATIONS);
  tcase_add_test(tests, without_sweeping_they_are_not);
  tcase_add_test(tests, a_fault_that_no_random_pattern_shows_is_found);
  tcase_add_loop_test(tests, a_sweep_in_slices_and_clones_does_the_work_of_one,
                      ON_CONSTRAINED_INPUTS, VARIATIONS);
  tcase_add_test(tests, a_requested_sweep_merges_gates_although_any_pattern_is_a_model);
  tcase_add_test(tests, each_new_frame_of_a_bounded_check_is_swept);
  tcase_add_loop_test(tests, the_proof_of_a_sweep_is_valid, 0, FORMATS * VARIATIONS + LRAT);
}
