/* A call costs what it touches, however much else the solver holds or has held. Costs are counted,
 * in ticks and bytes; tests/bench/flat_cost.c times them. */
#include "support/ledger.h"
#include "unit/formulas.h"
#include "unit/harness.h"

/* ---- A circuit of independent blocks ---- */

enum { INPUTS = 8, GATES = 24, SIGNALS = INPUTS + GATES, FEW = 10, MANY = 100 * FEW };

/* The pigeons' variables come before the first block's. */
static int32_t signal_of(int32_t block, int32_t index) { return (block + 2) * SIGNALS + index + 1; }
static int32_t output_of(int32_t block) { return signal_of(block, SIGNALS - 1); }

/* All blocks are alike, and each gate reads the one before it. */
static void add_blocks(watch_solver *solver, int32_t blocks) {
  struct literals formula = {0};
  for (int32_t block = 0; block < blocks; block++) {
    struct random random = {1};
    for (int32_t gate = INPUTS; gate < SIGNALS; gate++) {
      int32_t other = signal_of(block, random_between(&random, 0, gate - 2));
      add_and_gate(&formula, signal_of(block, gate), -signal_of(block, gate - 1),
                   random_sign(&random, other));
    }
  }
  load(solver, formula);
}

/* ---- Guarded queries ---- */

enum guarding { BY_UNIT, BY_RELEASE, BY_TEMPORARY_CLAUSE, GUARDINGS };

struct client {
  watch_solver *solver;
  enum guarding guarding;
  int32_t guard;
};

static void ask(struct client *client, int32_t block, struct random *random) {
  int32_t clause[3];
  for (int32_t i = 0; i < 3; i++)
    clause[i] = random_sign(random, signal_of(block, 2 * i + random_between(random, 0, 1)));
  if (client->guarding == BY_TEMPORARY_CLAUSE) {
    ADD_TEMPORARY(client->solver, clause[0], clause[1], clause[2]);
  } else {
    ADD(client->solver, -client->guard, clause[0], clause[1], clause[2], 0);
    watch_assume(client->solver, client->guard);
  }
  if (!SOLVE_ASSUMING(client->solver, random_sign(random, output_of(block))))
    ck_abort_msg("no answer: %s", watch_error_message(client->solver));
  if (client->guarding == BY_UNIT) ADD(client->solver, -client->guard++, 0);
  if (client->guarding == BY_RELEASE) watch_release_variable(client->solver, -client->guard);
}

/* The same queries on the first block each time. */
static uint64_t ticks_of_queries(struct client *client, int32_t queries) {
  struct random random = {2};
  uint64_t before = statistic(client->solver, "ticks");
  while (queries--) ask(client, 0, &random);
  return statistic(client->solver, "ticks") - before;
}

enum { QUERIES = 500 };

/* Every block has been asked about, so that the search has met them all. */
static struct client seasoned_client(int32_t blocks, int guarding, struct ledger *ledger) {
  struct client client = {watch_new_with_allocator(ledger_allocate, ledger),
                          (enum guarding)guarding, signal_of(blocks, 0)};
  struct random random = {3};
  add_blocks(client.solver, blocks);
  for (int32_t block = 0; block < blocks; block++) ask(&client, block, &random);
  ticks_of_queries(&client, QUERIES);
  return client;
}

static uint64_t ticks_among(int32_t blocks, int guarding) {
  struct ledger ledger = {0};
  struct client client = seasoned_client(blocks, guarding, &ledger);
  uint64_t ticks = ticks_of_queries(&client, QUERIES);
  watch_release(client.solver);
  return ticks;
}

START_TEST(a_query_costs_about_the_same_among_a_hundred_times_as_many_blocks) {
  ck_assert_uint_le(ticks_among(MANY, _i), ticks_among(FEW, _i) * 3 / 2);
}
END_TEST

START_TEST(retired_guards_cost_no_ticks_and_at_most_a_few_bytes_each) {
  enum { GUARDS = 100000 };
  struct ledger ledger = {0};
  struct client client = seasoned_client(FEW, _i, &ledger);
  uint64_t ticks = ticks_of_queries(&client, QUERIES);
  ticks_of_queries(&client, GUARDS / 4); /* until the buffers have their full size */
  size_t bytes = ledger.live_bytes;
  ticks_of_queries(&client, GUARDS);
  ck_assert_uint_le(ticks_of_queries(&client, QUERIES), ticks * 3 / 2);
  size_t bytes_per_guard = client.guarding == BY_UNIT ? 8 : 1; /* its number keeps a value */
  ck_assert_uint_le(ledger.live_bytes, bytes + GUARDS * bytes_per_guard);
  watch_release(client.solver);
}
END_TEST

/* ---- Sleeping variables ---- */

START_TEST(restoring_an_eliminated_variable_restores_only_its_block) {
  watch_solver *solver = watch_new();
  set_option(solver, "peel", "0");
  set_option(solver, "simplify_interval", "1");
  load(solver, guarded_pigeons(7));
  add_blocks(solver, MANY);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNSAT);
  ck_assert_uint_ge(statistic(solver, "eliminated_variables"), MANY);
  set_option(solver, "simplify_interval", "100000");
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  uint64_t woken = statistic(solver, "woken_variables"), ticks = statistic(solver, "ticks");
  for (int32_t index = 0; index < SIGNALS; index++) watch_prefer(solver, signal_of(FEW, index));
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert_uint_gt(statistic(solver, "woken_variables"), woken);
  ck_assert_uint_le(statistic(solver, "woken_variables"), woken + SIGNALS);
  ck_assert_uint_le(statistic(solver, "ticks") - ticks, MANY * SIGNALS / 10);
  watch_release(solver);
}
END_TEST

/* Evaluation takes no ticks, but its stack shows how far it went. */
START_TEST(reading_a_value_evaluates_only_the_gates_below_it) {
  enum { LENGTH = 50000 };
  struct ledger ledger = {0};
  watch_solver *solver = watch_new_with_allocator(ledger_allocate, &ledger);
  struct literals chain = {0};
  for (int32_t gate = 3; gate <= LENGTH; gate++) add_and_gate(&chain, gate, gate - 1, 1);
  load(solver, chain);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, 2), WATCH_SAT);
  size_t bytes = ledger.live_bytes;
  ck_assert_int_eq(watch_value(solver, 10), 10);
  ck_assert_uint_le(ledger.live_bytes, bytes + LENGTH / 10);
  ck_assert_int_eq(watch_value(solver, LENGTH), LENGTH);
  ck_assert_uint_ge(ledger.live_bytes, bytes + LENGTH);
  ck_assert_uint_eq(statistic(solver, "woken_variables"), 0);
  watch_release(solver);
}
END_TEST

/* ---- Taking in a large formula ---- */

/* The ticks of a solve that is refuted by the last of its clauses. */
static uint64_t ticks_to_take_in(int32_t clauses, const struct literals *ending) {
  watch_solver *solver = watch_new();
  load(solver, planted_formula(1, clauses / 4, clauses, 3));
  add_literals(solver, ending);
  ck_assert_int_eq(watch_solve(solver), WATCH_UNSAT);
  uint64_t ticks = statistic(solver, "ticks");
  watch_release(solver);
  return ticks;
}

/* Large enough to outgrow peeling's fixed allowance for variables that are unlikely to go. */
START_TEST(clauses_that_hold_no_circuit_are_taken_in_for_a_few_ticks_each) {
  for (int32_t clauses = 80000; clauses <= 160000; clauses *= 2)
    ck_assert_uint_le(ticks_to_take_in(clauses, LITERALS(1, 0, -1, 0)), 10 * (uint64_t)clauses);
}
END_TEST

/* Variable 3 has one resolvent, which is the third clause. Once it has gone, 2 is a gate. */
START_TEST(a_variable_whose_resolvents_are_only_subsumed_is_peeled) {
  watch_solver *solver = watch_new();
  add_literals(solver, LITERALS(3, 1, 0, -3, 2, 0, 1, 2, 0, -1, -2, 0));
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert_uint_eq(statistic(solver, "peeled_variables"), 2);
  watch_release(solver);
}
END_TEST

START_TEST(an_empty_clause_spares_taking_in_the_others) {
  ck_assert_uint_le(ticks_to_take_in(4000, LITERALS(0)), 10);
}
END_TEST

/* ---- Simplification ---- */

/* The names make values equal. Sweeping then finds the helpers for those values equal too, and the
 * clauses that say so can be factored again. */
START_TEST(variable_addition_does_not_feed_on_its_own_helpers) {
  watch_solver *solver = watch_new();
  set_option(solver, "simplify_interval", "1");
  set_option(solver, "substitute", "0");
  set_option(solver, "factor_effort", "3200");
  set_option(solver, "sweep_effort", "6400");
  set_option(solver, "relax_effort", "16000");
  watch_integer a = watch_new_range(solver, 0, 5);
  watch_name_value(solver, 1, a, 1);
  watch_name_value(solver, -1, a, 3);
  watch_integer b = watch_new_range(solver, 3, 6);
  watch_name_value(solver, 2, b, 6);
  watch_name_value(solver, -2, b, 3);
  watch_integer c = watch_new_set(solver, (int32_t[]){0, 1, 4, 6}, 4);
  watch_integer d = watch_new_range(solver, 0, 5);
  watch_integer e = watch_new_set(solver, (int32_t[]){0, 3, 5, 6}, 4);
  watch_name_value(solver, 2, e, 6);
  watch_integer f = watch_new_range(solver, 0, 5);
  watch_integer g = watch_new_range(solver, 0, 5);
  watch_integer h = watch_new_set(solver, (int32_t[]){0, 1, 6}, 3);
  watch_integer i = watch_new_range(solver, 0, 5);
  watch_new_count(solver, (watch_integer[]){i, d, f, a, h, g, c, a, c, e},
                  (int32_t[]){5, 4, 1, 0, 0, 0, 0, 3, 0, 0}, 10, WATCH_AT_LEAST, 2);
  watch_set_tick_budget(solver, 30000000);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert_uint_le(statistic(solver, "added_variables"), 1000);
  watch_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, a_query_costs_about_the_same_among_a_hundred_times_as_many_blocks, 0,
                      GUARDINGS);
  tcase_add_loop_test(tests, retired_guards_cost_no_ticks_and_at_most_a_few_bytes_each, 0,
                      GUARDINGS);
  tcase_add_test(tests, restoring_an_eliminated_variable_restores_only_its_block);
  tcase_add_test(tests, reading_a_value_evaluates_only_the_gates_below_it);
  tcase_add_test(tests, clauses_that_hold_no_circuit_are_taken_in_for_a_few_ticks_each);
  tcase_add_test(tests, a_variable_whose_resolvents_are_only_subsumed_is_peeled);
  tcase_add_test(tests, an_empty_clause_spares_taking_in_the_others);
  tcase_add_test(tests, variable_addition_does_not_feed_on_its_own_helpers);
}
