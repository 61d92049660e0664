/* The option `threads`. The linker sends the library's calls of pthread_create and pthread_join
 * through this file, which counts and refuses threads. `make tsan` runs this too. */
#include "support/ledger.h"
#include "unit/formulas.h"
#include "unit/harness.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>

enum { HOLES = 6 };

static struct census {
  int granted; /* threads that may exist at once */
  int alive, made, with_signals;
} census;

/* `make coverage` runs all tests in one process. */
static void begin_census(void) { census = (struct census){.granted = 100}; }

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names */
int __real_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *argument);
int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *argument);
int __real_pthread_join(pthread_t thread, void **result);
int __wrap_pthread_join(pthread_t thread, void **result);

static bool takes_signals(void) {
  sigset_t blocked;
  pthread_sigmask(SIG_BLOCK, NULL, &blocked);
  return !sigismember(&blocked, SIGINT) || !sigismember(&blocked, SIGALRM);
}

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *argument) {
  if (census.alive == census.granted) return EAGAIN;
  census.alive++;
  census.made++;
  census.with_signals += takes_signals();
  return __real_pthread_create(thread, attributes, run, argument);
}

int __wrap_pthread_join(pthread_t thread, void **result) {
  census.alive--;
  return __real_pthread_join(thread, result);
}
/* NOLINTEND(bugprone-reserved-identifier) */

static watch_solver *with_threads(watch_solver *solver, const char *threads) {
  set_option(solver, "threads", threads);
  set_option(solver, "factor", "0"); /* it would make the pigeons easy */
  set_option(solver, "exchange_interval", "10");
  return solver;
}

static void refute_pigeons(watch_solver *solver) {
  load(solver, guarded_pigeons(HOLES));
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD + 1, GUARD), WATCH_UNSAT);
  ck_assert(watch_failed(solver, GUARD) && !watch_failed(solver, GUARD + 1));
}

START_TEST(threads_share_a_hard_solve_take_no_signals_and_end_with_it) {
  watch_solver *solver = with_threads(watch_new(), "3");
  refute_pigeons(solver);
  ck_assert_int_eq(census.made, 2);
  ck_assert_int_eq(census.alive, 0);
  ck_assert_int_eq(census.with_signals, 0);
  ck_assert(takes_signals());
  ck_assert_uint_gt(statistic(solver, "follower_conflicts"), 0);
  ck_assert_uint_gt(statistic(solver, "imported_clauses"), 0);
  watch_release(solver);
}
END_TEST

START_TEST(easy_solves_get_no_thread_and_cost_the_same) {
  uint64_t ticks[2];
  for (int threaded = 0; threaded < 2; threaded++) {
    watch_solver *solver = watch_new();
    set_option(solver, "threads", threaded ? "4" : "1");
    load(solver, planted_formula(1, 100, 300, 3));
    for (int32_t i = 1; i < 100; i++) ck_assert_int_ne(SOLVE_ASSUMING(solver, i, -i - 1), 0);
    ticks[threaded] = statistic(solver, "ticks");
    ck_assert_uint_eq(statistic(solver, "formula_copies"), 0);
    watch_release(solver);
  }
  ck_assert_int_eq(census.made, 0);
  ck_assert_uint_eq(ticks[0], ticks[1]);
}
END_TEST

enum { VARIABLES = 150, CLAUSES = 630, QUERIES = 12 };

/* Queries near the threshold, of both answers. Every model is checked, and all replies listed. */
static struct literals ask_hard_queries(watch_solver *solver) {
  struct literals formula = planted_formula(2, VARIABLES, CLAUSES, 3), replies = {0};
  add_literals(solver, &formula);
  for (int32_t i = 1; i <= QUERIES; i++) {
    int result = SOLVE_ASSUMING(solver, i, i + QUERIES);
    ck_assert(result == WATCH_UNSAT || (result == WATCH_SAT && model_satisfies(solver, &formula)));
    for (int32_t j = 1; j <= VARIABLES; j++)
      literals_push(&replies,
                    result == WATCH_SAT ? watch_value(solver, j) : watch_failed(solver, j));
  }
  for (size_t i = 0; watch_statistic_name(i); i++)
    literals_push(&replies, (int32_t)statistic(solver, watch_statistic_name(i)));
  literals_free(&formula);
  return replies;
}

START_TEST(results_are_the_same_however_many_threads_can_be_made) {
  struct literals first = {0};
  for (census.granted = 3; census.granted >= 0; census.granted--) {
    watch_solver *solver = with_threads(watch_new(), "4");
    struct literals replies = ask_hard_queries(solver);
    ck_assert_uint_gt(statistic(solver, "adopted_answers"), 0);
    if (!first.count) literals_append(&first, &replies);
    ck_assert(literals_equal(&replies, &first));
    literals_free(&replies);
    watch_release(solver);
  }
  literals_free(&first);
}
END_TEST

/* Adds pigeons under a new guard, as integers that differ by linear constraints. */
static int32_t add_integer_pigeons(watch_solver *solver, int32_t first) {
  const int32_t guard = first + (HOLES + 1) * HOLES;
  int32_t sitters[HOLES][HOLES + 1];
  for (int32_t pigeon = 0; pigeon <= HOLES; pigeon++) {
    watch_integer seat = watch_new_range(solver, 0, HOLES - 1);
    for (int32_t hole = 0; hole < HOLES; hole++)
      watch_name_value(solver, sitters[hole][pigeon] = first++, seat, hole);
  }
  for (int32_t hole = 0; hole < HOLES; hole++)
    watch_add_guarded_linear(solver, guard, sitters[hole], NULL, HOLES + 1, WATCH_AT_MOST, 1);
  return guard;
}

START_TEST(followers_are_made_once_and_follow_additions_of_every_kind) {
  watch_solver *solver = with_threads(watch_new(), "2");
  set_option(solver, "cutting", "0");
  set_option(solver, "relax", "0");
  refute_pigeons(solver);
  for (int32_t round = 1; round <= 3; round++) {
    uint64_t imported = statistic(solver, "imported_clauses");
    ck_assert_int_eq(SOLVE_ASSUMING(solver, add_integer_pigeons(solver, 100 * round)), WATCH_UNSAT);
    ck_assert_uint_gt(statistic(solver, "imported_clauses"), imported);
  }
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert_uint_eq(statistic(solver, "formula_copies"), 1);
  watch_release(solver);
}
END_TEST

/* The followers can use clauses over the leader's helpers only if they are copied after those. */
START_TEST(a_small_team_is_renewed_once_its_leader_has_simplified) {
  const bool simplifies = _i > 0, is_large = _i == 2;
  watch_solver *solver = with_threads(watch_new(), is_large ? "5" : "2");
  set_option(solver, "factor", "1");
  set_option(solver, "simplify_interval", simplifies ? "50" : "100000000");
  load(solver, guarded_pigeons(HOLES + 1));
  ADD(solver, GUARD, 0);
  ck_assert_int_eq(watch_solve(solver), WATCH_UNSAT);
  ck_assert_int_eq(statistic(solver, "renewals") > 0, simplifies && !is_large);
  ck_assert_uint_eq(statistic(solver, "formula_copies"),
                    is_large ? 4 : 1 + statistic(solver, "renewals"));
  ck_assert_uint_eq(statistic(solver, "joined_solves"), 1);
  ck_assert_int_eq(census.alive, 0);
  watch_release(solver);
}
END_TEST

START_TEST(followers_that_fall_far_behind_are_freed) {
  struct ledger ledger = {0};
  watch_solver *solver = with_threads(watch_new_with_allocator(ledger_allocate, &ledger), "4");
  refute_pigeons(solver);
  size_t blocks = ledger.live_blocks;
  for (int round = 0; round < 3000; round++) {
    ADD_TEMPORARY(solver, 1, 2);
    ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  }
  ck_assert_uint_lt(ledger.live_blocks, blocks / 2);
  watch_release(solver);
}
END_TEST

struct host {
  pthread_t thread;
  struct ledger ledger;
  int calls, strangers;
};

static void note_thread(struct host *host) {
  host->calls++;
  host->strangers += !pthread_equal(pthread_self(), host->thread);
}

static void *allocate_as_host(void *context, void *block, size_t old_bytes, size_t new_bytes) {
  note_thread(context);
  return ledger_allocate(&((struct host *)context)->ledger, block, old_bytes, new_bytes);
}

static int terminate_as_host(void *context) { return note_thread(context), 0; }
static void learn_as_host(void *context, int32_t *clause) { (void)clause, note_thread(context); }

/* An independent set of a random graph. */
static watch_result maximize_set(watch_solver *solver, struct host *host) {
  enum { VERTICES = 70, EDGES = 330 };
  int32_t vertices[VERTICES];
  struct literals edges = planted_formula(3, VERTICES, EDGES, 2);
  for (size_t i = 0; i < edges.count; i++) edges.items[i] = -abs(edges.items[i]);
  load(solver, edges);
  for (int32_t i = 0; i < VERTICES; i++) vertices[i] = i + 1;
  set_option(solver, "optimize_interval", "10");
  return watch_optimize(solver, WATCH_MAXIMIZE, vertices, NULL, VERTICES, host, terminate_as_host);
}

START_TEST(callbacks_and_the_allocator_stay_on_the_callers_thread) {
  struct host host = {.thread = pthread_self()};
  watch_solver *solver = with_threads(watch_new_with_allocator(allocate_as_host, &host), "3");
  watch_set_terminate(solver, &host, terminate_as_host);
  watch_set_learn(solver, &host, 100, learn_as_host);
  if (_i)
    ck_assert_int_eq(maximize_set(solver, &host), WATCH_OPTIMAL);
  else
    refute_pigeons(solver);
  ck_assert_uint_gt(statistic(solver, "follower_conflicts"), 0);
  watch_release(solver);
  ck_assert(host.calls && !host.strangers && ledger_is_settled(&host.ledger));
}
END_TEST

START_TEST(threads_find_the_same_optimum) {
  static const char *const searches[] = {"both", "improving"};
  int64_t values[2];
  for (int threaded = 0; threaded < 2; threaded++) {
    watch_solver *solver = with_threads(watch_new(), threaded ? "3" : "1");
    set_option(solver, "optimize", searches[_i]);
    ck_assert_int_eq(maximize_set(solver, &(struct host){0}), WATCH_OPTIMAL);
    ck_assert(watch_objective_value(solver, &values[threaded]));
    ck_assert_int_eq(statistic(solver, "laps") > 0, threaded);
    watch_release(solver);
  }
  ck_assert_int_eq(values[0], values[1]);
}
END_TEST

START_TEST(a_budget_is_met_exactly_and_slices_reach_the_answer) {
  enum { CONFLICTS = 25 };
  watch_solver *solver = with_threads(watch_new(), "2");
  load(solver, guarded_pigeons(HOLES));
  for (uint64_t slices = 1;; slices++) {
    watch_set_conflict_budget(solver, CONFLICTS);
    if (SOLVE_ASSUMING(solver, GUARD) == WATCH_UNSAT) break;
    ck_assert_uint_eq(statistic(solver, "conflicts"), slices * CONFLICTS);
    ck_assert_int_eq(census.alive, 0);
  }
  ck_assert_uint_gt(statistic(solver, "imported_clauses"), 0);
  ck_assert_uint_eq(statistic(solver, "formula_copies"), 1);
  watch_release(solver);
}
END_TEST

/* From too little for a second copy, through limits that are met during the search, to enough. */
START_TEST(the_memory_limit_covers_the_followers_who_go_if_they_do_not_fit) {
  static const char *const threads[] = {"200", "40", "24", "16", "12", "8", "2"};
  struct ledger ledger = {0};
  watch_solver *solver = watch_new_with_allocator(ledger_allocate, &ledger);
  set_option(solver, "memory_limit", "1");
  refute_pigeons(with_threads(solver, threads[_i]));
  ck_assert_uint_le(ledger.peak_bytes, 1 << 20);
  if (_i == 0) ck_assert_uint_eq(statistic(solver, "laps"), 0);
  if (_i == 6) ck_assert_uint_gt(statistic(solver, "laps"), 0);
  watch_release(solver);
  ck_assert(ledger_is_settled(&ledger));
}
END_TEST

enum { FLOOD_CLAUSES = 20000 };

struct flood {
  watch_solver *solver;
  int clauses;
};

/* Any tail of this clause is false under the assumptions. */
static const int32_t *pour_clause(void *context, unsigned *glue) {
  static const int32_t clause[] = {GUARD + 1, GUARD + 2, GUARD + 3, GUARD + 4, GUARD + 5, 0};
  struct flood *flood = context;
  *glue = 2;
  bool has_followers = statistic(flood->solver, "formula_copies");
  return has_followers && flood->clauses++ < FLOOD_CLAUSES ? clause : NULL;
}

START_TEST(an_import_stays_whole_when_it_crowds_the_followers_out) {
  struct flood flood = {with_threads(watch_new(), "4"), 0};
  set_option(flood.solver, "memory_limit", "3");
  set_option(flood.solver, "exchange_interval", "100");
  load(flood.solver, planted_formula(2, 250, 1060, 3));
  ADD(flood.solver, GUARD + 1, GUARD + 2, GUARD + 3, GUARD + 4, GUARD + 5, 0);
  watch_set_import(flood.solver, &flood, pour_clause);
  watch_set_conflict_budget(flood.solver, 1000);
  ck_assert_int_ne(SOLVE_ASSUMING(flood.solver, -GUARD - 2, -GUARD - 3, -GUARD - 4, -GUARD - 5),
                   WATCH_UNSAT);
  ck_assert_int_eq(watch_error(flood.solver), WATCH_OK);
  ck_assert_int_gt(flood.clauses, FLOOD_CLAUSES);
  watch_release(flood.solver);
}
END_TEST

START_TEST(a_failed_allocation_on_any_thread_is_an_error_that_leaves_nothing_behind) {
  enum { STRIDE = 7 };
  for (size_t refused = 100;; refused += STRIDE) {
    struct ledger ledger = {.refused_request = refused};
    watch_solver *solver = with_threads(watch_new_with_allocator(ledger_allocate, &ledger), "3");
    load(solver, guarded_pigeons(HOLES - 1));
    int result = SOLVE_ASSUMING(solver, GUARD);
    ck_assert_int_eq(result, ledger.has_refused ? WATCH_UNKNOWN : WATCH_UNSAT);
    ck_assert_int_eq(watch_error(solver), ledger.has_refused ? WATCH_ERROR_MEMORY : WATCH_OK);
    ck_assert_int_eq(census.alive, 0);
    watch_release(solver);
    ck_assert(ledger_is_settled(&ledger));
    if (result) break;
  }
  ck_assert_int_gt(census.made, 10);
}
END_TEST

START_TEST(a_clone_has_followers_of_its_own_and_replies_alike) {
  watch_solver *original = with_threads(watch_new(), "3");
  load(original, planted_formula(2, VARIABLES, CLAUSES, 3));
  watch_set_conflict_budget(original, 200);
  SOLVE_ASSUMING(original, 1, 2, 3);
  ck_assert_uint_eq(statistic(original, "formula_copies"), 2);
  watch_solver *clone = watch_clone(original);
  struct literals expected = ask_hard_queries(original);
  watch_release(original);
  struct literals replies = ask_hard_queries(clone);
  ck_assert(literals_equal(&replies, &expected));
  literals_free(&replies);
  literals_free(&expected);
  watch_release(clone);
}
END_TEST

START_TEST(a_proof_or_a_propagator_keeps_a_solve_to_one_thread) {
  watch_solver *solver = with_threads(watch_new(), "2");
  if (_i)
    set_option(solver, "proof", "/dev/null");
  else
    watch_connect_propagator(solver, NULL, &(watch_propagator){.size = sizeof(watch_propagator)});
  refute_pigeons(solver);
  ck_assert_int_eq(census.made, 0);
  watch_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_checked_fixture(tests, begin_census, NULL);
  tcase_add_test(tests, threads_share_a_hard_solve_take_no_signals_and_end_with_it);
  tcase_add_test(tests, easy_solves_get_no_thread_and_cost_the_same);
  tcase_add_test(tests, results_are_the_same_however_many_threads_can_be_made);
  tcase_add_test(tests, followers_are_made_once_and_follow_additions_of_every_kind);
  tcase_add_loop_test(tests, a_small_team_is_renewed_once_its_leader_has_simplified, 0, 3);
  tcase_add_test(tests, followers_that_fall_far_behind_are_freed);
  tcase_add_loop_test(tests, callbacks_and_the_allocator_stay_on_the_callers_thread, 0, 2);
  tcase_add_loop_test(tests, threads_find_the_same_optimum, 0, 2);
  tcase_add_test(tests, a_budget_is_met_exactly_and_slices_reach_the_answer);
  tcase_add_loop_test(tests, the_memory_limit_covers_the_followers_who_go_if_they_do_not_fit, 0, 7);
  tcase_add_test(tests, an_import_stays_whole_when_it_crowds_the_followers_out);
  tcase_add_test(tests, a_failed_allocation_on_any_thread_is_an_error_that_leaves_nothing_behind);
  tcase_add_test(tests, a_clone_has_followers_of_its_own_and_replies_alike);
  tcase_add_loop_test(tests, a_proof_or_a_propagator_keeps_a_solve_to_one_thread, 0, 2);
}
