/* What finite-domain constraints propagate, and what that costs.
 *
 * A solve without conflicts to spend, whose last assumption is a value, is refuted exactly if the
 * propagation of the others has removed that value. */
#include "unit/harness.h"

#include <string.h>

static watch_solver *new_propagator(const char *scan) {
  watch_solver *solver = watch_new();
  set_option(solver, "scan", scan);
  set_option(solver, "quick", "0");
  return solver;
}

/* No integer has as many values. */
enum { NAMES_PER_INTEGER = 100 };

static int32_t name_of(watch_integer integer, int32_t value) {
  return (int32_t)integer * NAMES_PER_INTEGER + value;
}

static void add_integers(watch_solver *solver, watch_integer *integers, size_t count,
                         int32_t size) {
  for (size_t i = 0; i < count; i++) {
    integers[i] = watch_new_range(solver, 0, size - 1);
    for (int32_t value = 0; value < size; value++)
      watch_name_value(solver, name_of(integers[i], value), integers[i], value);
  }
}

/* ---- Exactly the supported values ---- */

enum form { ELEMENT, TABLE, COUNT, OR, FORMS };
enum { INTEGERS = 9, VALUES = 3, ASSIGNMENTS = 19683, ROWS = 6 };

/* Alone, a constraint starts at the first integer and is wider than in the or, where the three and
 * a literal share out the integers. */
static const struct place {
  size_t first, count;
} places[2][OR] = {{{0, 5}, {0, 3}, {0, 6}}, {{0, 4}, {4, 2}, {6, 2}}};

struct problem {
  watch_solver *solver;
  struct random random;
  enum form form;
  watch_integer integers[INTEGERS];
  int32_t values[ROWS * INTEGERS]; /* of the table, and of the count */
  watch_relation relation;
  int64_t bound;
  int32_t assignment[INTEGERS]; /* the one being tried */
  struct literals solutions;    /* each has a bit for the value of each integer */
};

static int32_t bit_of(size_t integer, int32_t value) {
  return 1 << ((int32_t)integer * VALUES + value);
}

static bool holds(const struct problem *problem, enum form form, const int32_t *assignment) {
  struct place place = places[problem->form == OR][form];
  const int32_t *own = assignment + place.first;
  if (form == ELEMENT) return (size_t)own[0] + 2 < place.count && own[2 + own[0]] == own[1];
  if (form == TABLE) {
    for (size_t row = 0; row < ROWS; row++)
      if (!memcmp(own, problem->values + row * place.count, place.count * sizeof *own)) return true;
    return false;
  }
  int64_t excess = -problem->bound;
  for (size_t i = 0; i < place.count; i++) excess += own[i] == problem->values[i];
  return !excess || problem->relation == (excess > 0 ? WATCH_AT_LEAST : WATCH_AT_MOST);
}

static void list_solutions(struct problem *problem) {
  problem->solutions.count = 0;
  for (int32_t code = 0; code < ASSIGNMENTS; code++) {
    int32_t *assignment = problem->assignment, bits = 0, rest = code;
    for (size_t i = 0; i < INTEGERS; i++, rest /= VALUES)
      bits |= bit_of(i, assignment[i] = rest % VALUES);
    bool is_solution = problem->form == OR && !assignment[INTEGERS - 1];
    for (enum form form = 0; form < OR; form++)
      if (problem->form == form || problem->form == OR)
        is_solution |= holds(problem, form, assignment);
    if (is_solution) literals_push(&problem->solutions, bits);
  }
}

static watch_constraint describe(const struct problem *problem, enum form form) {
  struct place place = places[problem->form == OR][form];
  const watch_integer *own = problem->integers + place.first;
  if (form == ELEMENT)
    return watch_new_element(problem->solver, own + 2, place.count - 2, own[0], own[1]);
  if (form == TABLE)
    return watch_new_table(problem->solver, own, place.count, problem->values, ROWS);
  return watch_new_count(problem->solver, own, problem->values, place.count, problem->relation,
                         problem->bound);
}

static void pose(struct problem *problem) {
  add_integers(problem->solver, problem->integers, INTEGERS, VALUES);
  for (size_t i = 0; i < COUNT_OF(problem->values); i++)
    problem->values[i] = random_between(&problem->random, 0, VALUES - 1);
  problem->relation =
      (watch_relation)random_between(&problem->random, WATCH_AT_LEAST, WATCH_EXACTLY);
  problem->bound = random_between(&problem->random, 1, 2);
  list_solutions(problem);
  ck_assert_int_eq(watch_solve(problem->solver), WATCH_SAT);
  if (problem->form != OR) {
    watch_add_constraint(problem->solver, describe(problem, problem->form));
    return;
  }
  watch_constraint disjuncts[OR];
  for (enum form form = 0; form < OR; form++) disjuncts[form] = describe(problem, form);
  watch_add_or(problem->solver, (int32_t[]){name_of(problem->integers[INTEGERS - 1], 0)}, 1,
               disjuncts, OR);
}

static int32_t supported_values(const struct problem *problem, int32_t removed) {
  int32_t supported = 0;
  for (size_t i = 0; i < problem->solutions.count; i++)
    if (!(problem->solutions.items[i] & removed)) supported |= problem->solutions.items[i];
  return supported;
}

static void expect_values(const struct problem *problem, const struct literals *branch,
                          int32_t supported) {
  for (size_t i = 0; i < INTEGERS; i++)
    for (int32_t value = 0; value < VALUES; value++) {
      for (size_t j = 0; j < branch->count; j++) watch_assume(problem->solver, branch->items[j]);
      watch_set_conflict_budget(problem->solver, 0);
      bool is_gone =
          SOLVE_ASSUMING(problem->solver, name_of(problem->integers[i], value)) == WATCH_UNSAT;
      if (is_gone == ((supported & bit_of(i, value)) != 0))
        ck_abort_msg("value %d of integer %zu is %s", value, i, is_gone ? "lost" : "unsupported");
    }
}

/* Removes values while some solution is left, the first of them for good. Returns all such. */
static int32_t walk_a_branch(struct problem *problem, int32_t removed_for_good) {
  struct literals branch = {0};
  int32_t removed = removed_for_good;
  /* Fixed variables make the solver renumber the others. */
  for (int i = 0; i < INTEGERS * VALUES; i++) watch_new_range(problem->solver, 0, 0);
  for (int tries = 0; tries < 2 * INTEGERS * VALUES; tries++) {
    size_t index = (size_t)random_between(&problem->random, 0, INTEGERS - 1);
    int32_t value = random_between(&problem->random, 0, VALUES - 1);
    if (removed & bit_of(index, value)) continue;
    int32_t supported = supported_values(problem, removed | bit_of(index, value));
    if (!supported) continue;
    bool is_first = !branch.count;
    removed |= bit_of(index, value);
    literals_push(&branch, -name_of(problem->integers[index], value));
    if (is_first) ADD(problem->solver, branch.items[0], 0);
    if (is_first) removed_for_good = removed;
    expect_values(problem, &branch, supported);
  }
  literals_free(&branch);
  return removed_for_good;
}

START_TEST(propagation_leaves_exactly_the_supported_values) {
  enum { CONSTRAINTS = 3, BRANCHES = 4 };
  struct problem problem = {.solver = new_propagator(scans[_i % SCANS]),
                            .random = {(uint64_t)_i},
                            .form = (enum form)(_i / SCANS)};
  set_option(problem.solver, "simplify_interval", "1");
  for (int constraint = 0; constraint < CONSTRAINTS; constraint++) {
    pose(&problem);
    expect_values(&problem, NO_LITERALS, supported_values(&problem, 0));
    for (int32_t branch = 0, removed = 0; branch < BRANCHES; branch++)
      removed = walk_a_branch(&problem, removed);
  }
  ck_assert_uint_gt(statistic(problem.solver, "renumberings"), 0);
  literals_free(&problem.solutions);
  watch_release(problem.solver);
}
END_TEST

/* ---- Costs ---- */

enum { ARITY = 3, SIZE = 12, TUPLES = SIZE * SIZE * SIZE };

static void add_full_table(watch_solver *solver, watch_integer integers[ARITY]) {
  add_integers(solver, integers, ARITY, SIZE);
  struct literals rows = {0};
  for (int32_t row = 0; row < TUPLES; row++)
    literals_append(&rows, LITERALS(row / SIZE / SIZE, row / SIZE % SIZE, row % SIZE));
  watch_add_constraint(solver, watch_new_table(solver, integers, ARITY, rows.items, TUPLES));
  literals_free(&rows);
}

/* Contradictory last assumptions end the solve before its first decision. */
static uint64_t cost_of(watch_solver *solver, const struct literals *branch, const char *name) {
  uint64_t before = statistic(solver, name);
  for (size_t i = 0; i < branch->count; i++) watch_assume(solver, branch->items[i]);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, -1), WATCH_UNSAT);
  ck_assert_uint_eq(statistic(solver, "decisions"), 0);
  return statistic(solver, name) - before;
}

/* Gent's Corollary 21. There are r d lists of d^(r-1) tuples, and a branch goes round each at most
 * twice. The first branch removes values row by row; the others inherit its pointers. */
START_TEST(a_branch_checks_at_most_2_r_d_to_the_r_tuples_unless_the_scan_has_no_state) {
  watch_solver *solver = new_propagator(scans[_i]);
  watch_integer integers[ARITY];
  add_full_table(solver, integers);
  cost_of(solver, NO_LITERALS, "support_checks");
  struct random random = {1};
  uint64_t most = 0;
  for (int branches = 0; branches < 30; branches++) {
    struct literals branch = {0};
    for (size_t i = 0; i < ARITY; i++)
      for (int32_t value = 0; value < SIZE - 1; value++)
        literals_push(&branch, -name_of(integers[i], (value + branches) % SIZE));
    if (branches % 2) literals_shuffle(&branch, &random);
    uint64_t checks = cost_of(solver, &branch, "support_checks");
    if (checks > most) most = checks;
    literals_free(&branch);
  }
  ck_assert_uint_gt(most, TUPLES);
  ck_assert_int_eq(most > UINT64_C(2) * ARITY * TUPLES, !strcmp(scans[_i], "nostate"));
  watch_release(solver);
}
END_TEST

/* At first every support is the earliest candidate, and an or watches its first two disjuncts. */
START_TEST(losing_a_value_that_no_support_has_causes_no_work) {
  watch_solver *solver = new_propagator(scans[_i]);
  watch_integer columns[ARITY], read[4];
  add_full_table(solver, columns);
  add_integers(solver, read, 4, SIZE);
  watch_add_constraint(solver, watch_new_element(solver, read + 2, 2, read[0], read[1]));
  watch_constraint last = watch_new_table(solver, columns, 1, (int32_t[]){5}, 1);
  watch_add_or(solver, (int32_t[]){2, 3}, 2, &last, 1);
  cost_of(solver, NO_LITERALS, "fired_triggers");
  const struct literals *unwatched =
      LITERALS(-name_of(columns[0], 5), -name_of(columns[2], 1), -name_of(read[3], 7));
  ck_assert_uint_eq(cost_of(solver, unwatched, "fired_triggers"), 0);
  ck_assert_uint_eq(cost_of(solver, LITERALS(-name_of(read[2], 7)), "fired_triggers"), 1);
  ck_assert_uint_eq(cost_of(solver, LITERALS(-name_of(columns[0], 0)), "fired_triggers"),
                    UINT64_C(2) * SIZE);
  watch_release(solver);
}
END_TEST

/* More entries than a batch of triggers, all of which watch the result's first value. */
START_TEST(a_result_with_a_value_sorts_out_the_positions_without_a_scan) {
  enum { ENTRIES = NAMES_PER_INTEGER - 1, KEPT = 70, WANTED = SIZE - 1 };
  watch_solver *solver = new_propagator(scans[_i]);
  watch_integer entries[ENTRIES], index, result;
  add_integers(solver, entries, ENTRIES, SIZE);
  add_integers(solver, &index, 1, ENTRIES);
  add_integers(solver, &result, 1, SIZE);
  watch_add_constraint(solver, watch_new_element(solver, entries, ENTRIES, index, result));
  cost_of(solver, NO_LITERALS, "support_checks");
  struct literals branch = {0};
  literals_push(&branch, name_of(result, WANTED));
  for (size_t i = 0; i < ENTRIES; i++)
    if (i != KEPT) literals_push(&branch, -name_of(entries[i], WANTED));
  ck_assert_uint_eq(cost_of(solver, &branch, "support_checks"), 0);
  for (size_t i = 0; i < branch.count; i++) watch_assume(solver, branch.items[i]);
  watch_set_conflict_budget(solver, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -name_of(entries[KEPT], WANTED)), WATCH_UNSAT);
  for (size_t i = 0; i < branch.count; i++) ck_assert(watch_failed(solver, branch.items[i]));
  literals_free(&branch);
  watch_release(solver);
}
END_TEST

/* One assumption takes the first row away and then switches the table on again, so both the lost
 * trigger and the activation look for the only other row. */
START_TEST(a_support_that_is_lost_as_its_constraint_starts_moves_only_once) {
  watch_solver *solver = new_propagator(scans[_i]);
  watch_integer pair[2];
  add_integers(solver, pair, 2, 3);
  watch_constraint table = watch_new_table(solver, pair, 2, (int32_t[]){0, 0, 0, 1, 1, 2}, 3);
  watch_add_or(solver, (int32_t[]){-2}, 1, &table, 1);
  ADD(solver, -3, 2, 0);
  ADD(solver, -3, -name_of(pair[1], 0), 0);
  cost_of(solver, LITERALS(2), "support_checks");
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 3, name_of(pair[0], 0)), WATCH_SAT);
  ck_assert_int_eq(watch_integer_value(solver, pair[1]), 1);
  watch_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, propagation_leaves_exactly_the_supported_values, 0, FORMS * SCANS);
  tcase_add_loop_test(
      tests, a_branch_checks_at_most_2_r_d_to_the_r_tuples_unless_the_scan_has_no_state, 0, SCANS);
  tcase_add_loop_test(tests, losing_a_value_that_no_support_has_causes_no_work, 0, SCANS);
  tcase_add_loop_test(tests, a_support_that_is_lost_as_its_constraint_starts_moves_only_once, 0,
                      SCANS);
  tcase_add_loop_test(tests, a_result_with_a_value_sorts_out_the_positions_without_a_scan, 0,
                      SCANS);
}
