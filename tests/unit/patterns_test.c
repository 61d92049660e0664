/* No way of calling is slow: each test takes a step away from the usual patterns of calls, and
 * counts what that costs. tests/costs/ does the same with random patterns. */
#include "support/ledger.h"
#include "unit/formulas.h"
#include "unit/harness.h"

static uint64_t ticks_of(watch_solver *solver) { return statistic(solver, "ticks"); }

/* ---- A circuit of independent chains, after the pigeons' variables ---- */

enum { FIRST = 1000, LINKS = 16, FEW = 200, MANY = 10 * FEW };

static int32_t input_of(int32_t chain, int32_t link) { return FIRST + 2 * (chain * LINKS + link); }
static int32_t gate_of(int32_t chain, int32_t link) { return input_of(chain, link) + 1; }
static int32_t output_of(int32_t chain) { return gate_of(chain, LINKS - 1); }

/* Every chain has been asked about, so that the search has met them all. */
static watch_solver *solver_with_chains(int32_t chains) {
  watch_solver *solver = watch_new();
  struct literals formula = {0};
  for (int32_t chain = 0; chain < chains; chain++)
    for (int32_t link = 1; link < LINKS; link++)
      add_and_gate(&formula, gate_of(chain, link), -gate_of(chain, link - 1),
                   input_of(chain, link));
  load(solver, formula);
  for (int32_t chain = 0; chain < chains; chain++)
    ck_assert_int_eq(SOLVE_ASSUMING(solver, output_of(chain)), WATCH_SAT);
  return solver;
}

/* Enough to outlast the memory of recent models and of recent conflicts. */
enum { QUERIES = 300 };

/* Each query brings this many gates that nothing reads, and a guard. */
static uint64_t ticks_of_easy_queries(watch_solver *solver, int32_t *next, int32_t gates) {
  uint64_t before = ticks_of(solver);
  for (int32_t query = 0; query < QUERIES; query++) {
    int32_t chain = query % FEW;
    struct literals formula = {0};
    for (int32_t i = 0; i < gates; i++)
      add_and_gate(&formula, (*next)++, input_of(chain, 1 + i % (LINKS - 1)), gate_of(chain, 0));
    load(solver, formula);
    int32_t guard = (*next)++;
    ADD(solver, -guard, input_of(chain, 1), -input_of(chain, 2), 0);
    ck_assert_int_eq(SOLVE_ASSUMING(solver, guard, -output_of(chain)), WATCH_SAT);
    ADD(solver, -guard, 0);
  }
  return (ticks_of(solver) - before) / QUERIES;
}

static const int32_t gate_counts[] = {0, 7, 8, 9, 100, 1000};

START_TEST(an_easy_query_costs_what_it_touches_however_many_gates_it_brings) {
  enum { TICKS_PER_QUERY = 300, TICKS_PER_GATE = 15 };
  watch_solver *solver = solver_with_chains(MANY);
  int32_t next = input_of(MANY, 0), gates = gate_counts[_i];
  ck_assert_uint_le(ticks_of_easy_queries(solver, &next, gates),
                    TICKS_PER_QUERY + TICKS_PER_GATE * (uint64_t)gates);
  watch_release(solver);
}
END_TEST

START_TEST(gates_stay_optional_through_the_simplification_of_a_hard_query) {
  watch_solver *solver = solver_with_chains(MANY);
  int32_t next = input_of(MANY, 0);
  uint64_t before = ticks_of_easy_queries(solver, &next, 0);
  set_option(solver, "simplify_interval", "100");
  load(solver, guarded_pigeons(8));
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNSAT);
  ck_assert_uint_gt(statistic(solver, "eliminated_variables"), 0);
  ADD(solver, -GUARD, 0);
  ticks_of_easy_queries(solver, &next, 0); /* these wake what was eliminated */
  ck_assert_uint_le(ticks_of_easy_queries(solver, &next, 0), 3 * before);
  watch_release(solver);
}
END_TEST

/* ---- Slices ---- */

enum slicing { BY_CONFLICTS, BY_TICKS, BY_CALLBACK, SLICINGS };

static int stop_at_every_other_poll(void *context) { return (*(unsigned *)context)++ % 2 == 1; }

static void solve_in_slices(watch_solver *solver, enum slicing slicing, int32_t assumption,
                            watch_result expected) {
  unsigned polls = 0;
  if (slicing == BY_CALLBACK) watch_set_terminate(solver, &polls, stop_at_every_other_poll);
  watch_result result = WATCH_UNKNOWN;
  while (result == WATCH_UNKNOWN && !watch_error(solver)) {
    if (slicing == BY_CONFLICTS) watch_set_conflict_budget(solver, 10);
    if (slicing == BY_TICKS) watch_set_tick_budget(solver, 1000);
    result = (watch_result)SOLVE_ASSUMING(solver, assumption);
  }
  watch_set_terminate(solver, NULL, NULL);
  ck_assert_int_eq(result, expected);
}

static watch_solver *often_simplified_pigeons(void) {
  watch_solver *solver = solver_with_pigeons(8);
  set_option(solver, "simplify_interval", "100");
  return solver;
}

START_TEST(slices_cost_at_most_twice_one_solve) {
  watch_solver *whole = often_simplified_pigeons(), *sliced = often_simplified_pigeons();
  ck_assert_int_eq(SOLVE_ASSUMING(whole, GUARD), WATCH_UNSAT);
  ck_assert_uint_gt(statistic(whole, "vivified_clauses"), 0);
  solve_in_slices(sliced, (enum slicing)_i, GUARD, WATCH_UNSAT);
  ck_assert_uint_ge(statistic(sliced, "resumed_solves"), 10);
  ck_assert_uint_le(ticks_of(sliced), 2 * ticks_of(whole));
  watch_release(whole);
  watch_release(sliced);
}
END_TEST

START_TEST(a_stop_while_clauses_are_taken_in_loses_no_gate) {
  enum { GATES = 20000 };
  watch_solver *solver = watch_new();
  struct literals formula = {0};
  for (int32_t gate = 3; gate < GATES + 3; gate++) add_and_gate(&formula, gate, -(gate - 1), 1);
  load(solver, formula);
  solve_in_slices(solver, BY_TICKS, 2, WATCH_SAT);
  ck_assert_uint_ge(statistic(solver, "resumed_solves"), 10);
  ck_assert_uint_ge(statistic(solver, "peeled_variables"), GATES);
  ck_assert_uint_eq(statistic(solver, "woken_variables"), 0);
  watch_release(solver);
}
END_TEST

/* As a requirement, the late clause would make its chain a part of every later query. */
START_TEST(a_gate_whose_clauses_straddle_a_solve_is_still_found) {
  watch_solver *solver = solver_with_chains(MANY);
  int32_t next = input_of(MANY, 0);
  uint64_t before = ticks_of_easy_queries(solver, &next, 0);
  for (int32_t chain = 0; chain + 1 < MANY; chain++) {
    int32_t gate = next++, left = output_of(chain), right = output_of(chain + 1);
    ADD(solver, -gate, left, 0, -gate, right, 0);
    ck_assert_int_eq(SOLVE_ASSUMING(solver, _i ? gate : left), WATCH_SAT);
    ADD(solver, gate, -left, -right, 0);
    ck_assert_int_eq(SOLVE_ASSUMING(solver, -gate, left, right), WATCH_UNSAT);
  }
  ck_assert_uint_ge(statistic(solver, _i ? "extended_definitions" : "reopened_definitions"),
                    MANY - 1);
  ck_assert_uint_le(ticks_of_easy_queries(solver, &next, 0), 3 * before);
  watch_release(solver);
}
END_TEST

/* A client that proves an implication often adds it as a clause, which constrains nothing. */
START_TEST(a_clause_that_a_core_has_proved_makes_nothing_required) {
  watch_solver *solver = solver_with_chains(MANY);
  int32_t next = input_of(MANY, 0);
  uint64_t before = ticks_of_easy_queries(solver, &next, 0);
  for (int32_t chain = 0; chain < MANY; chain++) {
    int32_t output = output_of(chain), below = gate_of(chain, LINKS - 2);
    ck_assert_int_eq(SOLVE_ASSUMING(solver, output, below), WATCH_UNSAT);
    ADD(solver, -output, -below, 0);
  }
  ck_assert_uint_le(ticks_of_easy_queries(solver, &next, 0), 3 * before);
  ck_assert_uint_eq(statistic(solver, "known_lemmas"), MANY);
  watch_release(solver);
}
END_TEST

/* ---- Wide queries ---- */

enum width { GUARD_OVER_CLAUSES, TEMPORARY_CLAUSE, WIDTHS };

static uint64_t ticks_of_wide_query(enum width width, int32_t size) {
  watch_solver *solver = watch_new();
  struct literals clause = {0};
  for (int32_t variable = 1; variable <= 2 * size; variable += 2) {
    if (width == GUARD_OVER_CLAUSES) ADD(solver, -GUARD, variable, variable + 1, 0);
    literals_push(&clause, variable);
  }
  if (width == TEMPORARY_CLAUSE) add_temporary(solver, &clause);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_SAT);
  uint64_t ticks = ticks_of(solver);
  literals_free(&clause);
  watch_release(solver);
  return ticks;
}

START_TEST(a_wide_query_costs_linear_time) {
  enum { SIZE = 3000 };
  ck_assert_uint_le(ticks_of_wide_query((enum width)_i, 10 * SIZE),
                    12 * ticks_of_wide_query((enum width)_i, SIZE));
}
END_TEST

/* ---- Fixed and released variables ---- */

START_TEST(released_variables_that_clauses_have_read_leave_nothing_behind) {
  enum { ROUNDS = 20000, INNER = 3, OUTER = 4 };
  struct ledger ledger = {0};
  watch_solver *solver = watch_new_with_allocator(ledger_allocate, &ledger);
  size_t early_bytes = 0;
  for (int32_t round = 0; round < ROUNDS; round++) {
    ADD(solver, -INNER, 1, 2, 0, -OUTER, INNER, -1, 0);
    ck_assert_int_eq(SOLVE_ASSUMING(solver, OUTER, 1), WATCH_SAT);
    watch_release_variable(solver, -OUTER);
    watch_release_variable(solver, -INNER);
    if (round == ROUNDS / 4) early_bytes = ledger.peak_bytes;
  }
  ck_assert_uint_le(ledger.peak_bytes, early_bytes + ROUNDS);
  watch_release(solver);
}
END_TEST

/* No solve needs these gates, so the engine never sees them. */
START_TEST(what_unit_propagation_gives_is_known_to_be_fixed) {
  enum { LAST = 50 };
  watch_solver *solver = watch_new();
  struct literals formula = {0};
  for (int32_t gate = 3; gate <= LAST; gate++) add_and_gate(&formula, gate, gate - 1, 1);
  add_and_gate(&formula, LAST + 2, LAST, LAST + 1);
  load(solver, formula);
  ADD(solver, 1, 0, 2, 0);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert_uint_eq(statistic(solver, "woken_variables"), 0);
  for (int32_t gate = 1; gate <= LAST; gate++) ck_assert_int_eq(watch_fixed(solver, -gate), gate);
  ck_assert_int_eq(watch_fixed(solver, LAST + 2), 0);
  watch_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, an_easy_query_costs_what_it_touches_however_many_gates_it_brings, 0,
                      COUNT_OF(gate_counts));
  tcase_add_test(tests, gates_stay_optional_through_the_simplification_of_a_hard_query);
  tcase_add_loop_test(tests, slices_cost_at_most_twice_one_solve, 0, SLICINGS);
  tcase_add_test(tests, a_stop_while_clauses_are_taken_in_loses_no_gate);
  tcase_add_loop_test(tests, a_gate_whose_clauses_straddle_a_solve_is_still_found, 0, 2);
  tcase_add_test(tests, a_clause_that_a_core_has_proved_makes_nothing_required);
  tcase_add_loop_test(tests, a_wide_query_costs_linear_time, 0, WIDTHS);
  tcase_add_test(tests, released_variables_that_clauses_have_read_leave_nothing_behind);
  tcase_add_test(tests, what_unit_propagation_gives_is_known_to_be_fixed);
}
