/* A scan that the host registers: a right one gives right answers, and a wrong one an error. */
#include "support/oracle.h"
#include "unit/formulas.h"
#include "unit/harness.h"

#include <string.h>

enum nonsense { PAST_END, FAR_PAST_END, UNACCEPTABLE, MISSED, TESTS_OUTSIDE, CURSOR, NONSENSES };

static const char *const complaints[NONSENSES] = {
    "returned an index outside", "returned an index outside", "returned an unacceptable",
    "missed an acceptable",      "tested an index outside",   "left its cursor outside"};

struct host {
  watch_scan_kind kind;
  enum nonsense nonsense;
  uint64_t calls;
  uint64_t bad_from; /* the first call that may give nonsense, or 0 for never */
  uint64_t lies;
};

/* Leaves the result alone if this list gives no occasion for the host's kind of nonsense. */
static size_t spoil(struct host *host, const watch_scan_list *list, watch_scan_cursor *cursor,
                    size_t found) {
  if (host->nonsense == MISSED && found == WATCH_SCAN_NONE) return found;
  if (host->nonsense == UNACCEPTABLE && list->acceptable(list->context, 0)) return found;
  host->lies++;
  switch (host->nonsense) {
  case PAST_END:
    return list->size;
  case FAR_PAST_END:
    return SIZE_MAX / 2 + 1; /* its low bits are a good index */
  case UNACCEPTABLE:
    return 0;
  case MISSED:
    return WATCH_SCAN_NONE;
  case TESTS_OUTSIDE:
    (void)list->acceptable(list->context, list->size);
    return found;
  default:
    cursor->position = list->size + 1;
    return found;
  }
}

static size_t host_scan(void *context, const watch_scan_list *list, watch_scan_cursor *cursor) {
  struct host *host = context;
  if (cursor->position > list->size) ck_abort_msg("the solver gave a cursor outside the list");
  watch_scan_tail all = {list, 0};
  size_t found = watch_scan_take(host->kind, watch_scan_find_in_tail, &all, list->size, cursor);
  host->calls++;
  return host->bad_from && host->calls >= host->bad_from ? spoil(host, list, cursor, found) : found;
}

/* Right, but as erratic as the terms allow. */
static size_t random_scan(void *random, const watch_scan_list *list, watch_scan_cursor *cursor) {
  watch_scan_tail all = {list, 0};
  cursor->position = (size_t)random_between(random, 0, (int32_t)list->size);
  cursor->backward = random_percent(random, 50);
  return watch_scan_take(WATCH_SCAN_MIDDLEOUT, watch_scan_find_in_tail, &all, list->size, cursor);
}

static watch_solver *solver_with(struct host *host) {
  watch_solver *solver = watch_new();
  shorten_intervals(solver, 20);
  ck_assert_int_eq(watch_set_scan(solver, host, host_scan), WATCH_OK);
  return solver;
}

/* ---- A formula near the threshold, and its oracle ---- */

enum { VARIABLES = 30, CLAUSES = 450, LENGTH = 5, QUERIES = 20 };

struct trial {
  watch_solver *solver;
  struct literals formula;
  struct oracle *oracle;
  struct random random;
  size_t satisfiable, unsatisfiable;
};

static struct trial start_trial(struct host *host, uint64_t seed) {
  struct trial trial = {.solver = solver_with(host),
                        .formula = planted_formula(seed, VARIABLES, CLAUSES, LENGTH),
                        .oracle = oracle_new(),
                        .random = {seed}};
  add_literals(trial.solver, &trial.formula);
  oracle_add_formula(trial.oracle, &trial.formula);
  return trial;
}

/* Solves under random assumptions. Any answer must be the oracle's. */
static int ask(struct trial *trial) {
  struct literals assumptions = {0};
  for (int32_t left = random_between(&trial->random, 2, 10); left; left--)
    literals_push(&assumptions, random_sign(&trial->random, 3 * left));
  int result = solve_assuming(trial->solver, &assumptions);
  if (result != WATCH_UNKNOWN)
    ck_assert_int_eq(result == WATCH_SAT, oracle_is_satisfiable(trial->oracle, &assumptions));
  if (result == WATCH_SAT) ck_assert(model_satisfies(trial->solver, &trial->formula));
  trial->satisfiable += result == WATCH_SAT;
  trial->unsatisfiable += result == WATCH_UNSAT;
  literals_free(&assumptions);
  return result;
}

static void expect_answers(struct trial *trial) {
  for (int query = 0; query < QUERIES; query++) ck_assert_int_ne(ask(trial), WATCH_UNKNOWN);
}

static void finish_trial(struct trial *trial) {
  ck_assert(trial->satisfiable && trial->unsatisfiable);
  watch_release(trial->solver);
  oracle_free(trial->oracle);
  literals_free(&trial->formula);
}

/* ---- Right scans ---- */

START_TEST(any_right_scan_gives_the_oracles_answers) {
  for (uint64_t seed = 1; seed <= 5; seed++) {
    struct trial trial = start_trial(NULL, seed);
    struct random random = {seed};
    watch_set_scan(trial.solver, &random, random_scan);
    expect_answers(&trial);
    ck_assert_uint_ne(random.state, seed);
    ck_assert_int_eq(watch_error(trial.solver), WATCH_OK);
    finish_trial(&trial);
  }
}
END_TEST

/* The checks that verify a result add ticks, but those steer nothing in so short a search. */
static uint64_t propagations_on_pigeons(watch_solver *solver) {
  load(solver, guarded_pigeons(12));
  watch_set_conflict_budget(solver, 200);
  SOLVE_ASSUMING(solver, GUARD);
  uint64_t propagations = statistic(solver, "propagations");
  watch_release(solver);
  return propagations;
}

START_TEST(a_toolkit_scan_on_the_hook_searches_as_the_built_in_one_does) {
  static const watch_scan_kind kinds[] = {WATCH_SCAN_NOSTATE, WATCH_SCAN_CIRCULAR,
                                          WATCH_SCAN_MIDDLEOUT};
  struct host host = {.kind = kinds[_i]};
  watch_solver *hooked = watch_new(), *plain = watch_new();
  watch_set_scan(hooked, &host, host_scan);
  set_option(plain, "scan", scans[host.kind]);
  ck_assert_uint_eq(propagations_on_pigeons(hooked), propagations_on_pigeons(plain));
  ck_assert_uint_gt(host.calls, 0);
}
END_TEST

/* A budget stops some solves midway, which leaves one scan's cursors for the other. */
START_TEST(the_hook_and_a_built_in_scan_can_take_turns) {
  struct host host = {.kind = WATCH_SCAN_MIDDLEOUT};
  struct trial trial = start_trial(&host, 1);
  set_option(trial.solver, "scan", scans[_i]);
  for (int turn = 0; turn < 4 * QUERIES; turn++) {
    bool hooked = turn % 2;
    uint64_t calls = host.calls;
    watch_set_scan(trial.solver, &host, hooked ? host_scan : NULL);
    if (turn % 3 == 0) watch_set_conflict_budget(trial.solver, 3);
    ask(&trial);
    ck_assert(hooked || host.calls == calls);
  }
  ck_assert_uint_gt(host.calls, 0);
  ck_assert_int_eq(watch_error(trial.solver), WATCH_OK);
  finish_trial(&trial);
}
END_TEST

START_TEST(a_clone_shares_the_scan_until_it_is_given_another) {
  struct host host = {.kind = WATCH_SCAN_CIRCULAR};
  watch_solver *solver = solver_with(&host);
  load(solver, guarded_pigeons(5));
  watch_set_conflict_budget(solver, 20);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNKNOWN);
  watch_solver *twin = watch_clone(solver), *plain = watch_clone(solver);
  watch_set_scan(plain, NULL, NULL);
  watch_solver *const solvers[] = {plain, solver, twin};
  uint64_t calls[COUNT_OF(solvers)];
  for (size_t i = 0; i < COUNT_OF(solvers); i++) {
    host.calls = 0;
    ck_assert_int_eq(SOLVE_ASSUMING(solvers[i], GUARD), WATCH_UNSAT);
    calls[i] = host.calls;
    watch_release(solvers[i]);
  }
  ck_assert(!calls[0] && calls[1] && calls[1] == calls[2]);
}
END_TEST

/* ---- Wrong scans ---- */

/* The later the nonsense starts, the more phases of the solver it may fall into. */
START_TEST(nonsense_at_any_time_is_an_error_after_which_the_handle_goes_on) {
  for (uint64_t bad_from = 1; bad_from < 100000; bad_from *= 3) {
    struct host host = {WATCH_SCAN_CIRCULAR, .nonsense = (enum nonsense)_i, .bad_from = bad_from};
    struct trial trial = start_trial(&host, bad_from);
    for (int query = 0; !host.lies && query < 50 * QUERIES; query++) {
      int result = ask(&trial);
      ck_assert_int_eq(result == WATCH_UNKNOWN, host.lies != 0);
    }
    ck_assert_uint_eq(host.lies, 1);
    ck_assert_int_eq(watch_error(trial.solver), WATCH_ERROR_SCAN);
    ck_assert_ptr_nonnull(strstr(watch_error_message(trial.solver), complaints[_i]));
    if (bad_from % 4 == 1)
      ck_assert_int_eq(watch_set_scan(trial.solver, NULL, NULL), WATCH_OK);
    else
      host.bad_from = 0;
    expect_answers(&trial);
    finish_trial(&trial);
  }
}
END_TEST

START_TEST(nonsense_in_every_solve_spoils_nothing_that_is_learned) {
  struct host host = {WATCH_SCAN_CIRCULAR, .nonsense = (enum nonsense)_i};
  struct trial trial = start_trial(&host, 2);
  for (int query = 0; query < 5 * QUERIES; query++) {
    uint64_t lies = host.lies;
    host.bad_from = host.calls + 1 + random_magnitude(&trial.random, 2000);
    int result = ask(&trial);
    ck_assert_int_eq(result == WATCH_UNKNOWN, host.lies != lies);
  }
  ck_assert_uint_gt(host.lies, QUERIES);
  host.bad_from = 0;
  expect_answers(&trial);
  finish_trial(&trial);
}
END_TEST

START_TEST(nonsense_while_a_core_is_minimized_is_an_error) {
  struct host host = {WATCH_SCAN_CIRCULAR, .nonsense = PAST_END};
  struct trial trial = start_trial(&host, 3);
  expect_answers(&trial);
  while (ask(&trial) != WATCH_UNSAT) continue;
  host.bad_from = 1;
  watch_minimize_core(trial.solver);
  ck_assert_int_eq(watch_error(trial.solver), WATCH_ERROR_SCAN);
  host.bad_from = 0;
  expect_answers(&trial);
  finish_trial(&trial);
}
END_TEST

static size_t meddling_scan(void *solver, const watch_scan_list *list, watch_scan_cursor *cursor) {
  ck_assert_int_eq(watch_set_scan(solver, NULL, NULL), WATCH_ERROR_CALLBACK);
  return host_scan(&(struct host){0}, list, cursor);
}

START_TEST(a_scan_may_not_change_its_solver) {
  watch_solver *solver = watch_new();
  watch_set_scan(solver, solver, meddling_scan);
  load(solver, guarded_pigeons(5));
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNKNOWN);
  ck_assert_int_eq(watch_error(solver), WATCH_ERROR_CALLBACK);
  watch_release(solver);
}
END_TEST

START_TEST(a_null_handle_takes_no_scan) {
  ck_assert_int_eq(watch_set_scan(NULL, NULL, host_scan), WATCH_ERROR_MEMORY);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, any_right_scan_gives_the_oracles_answers);
  tcase_add_loop_test(tests, a_toolkit_scan_on_the_hook_searches_as_the_built_in_one_does, 0, 3);
  tcase_add_loop_test(tests, the_hook_and_a_built_in_scan_can_take_turns, 0, SCANS);
  tcase_add_test(tests, a_clone_shares_the_scan_until_it_is_given_another);
  tcase_add_loop_test(tests, nonsense_at_any_time_is_an_error_after_which_the_handle_goes_on, 0,
                      NONSENSES);
  tcase_add_loop_test(tests, nonsense_in_every_solve_spoils_nothing_that_is_learned, 0, NONSENSES);
  tcase_add_test(tests, nonsense_while_a_core_is_minimized_is_an_error);
  tcase_add_test(tests, a_scan_may_not_change_its_solver);
  tcase_add_test(tests, a_null_handle_takes_no_scan);
}
