/* The library as a guest in a large process: on a small stack, and on formulas so large
 * that one careless pass would keep the host waiting. */
#include "unit/formulas.h"
#include "unit/harness.h"

#include <pthread.h>

/* The checked build walks the whole formula at every turn, so it gets a smaller one. */
#ifdef WATCH_CHECKED
enum { MANY = 20000 };
#else
enum { MANY = 1000000 };
#endif

/* The chain is walked by propagation, by the search for a core, and, since the learned clause has
 * both its ends on one level and the conflict on the next, by minimisation. */
static void *solve_along_a_chain(void *condition_pointer) {
  int32_t condition = *(int32_t *)condition_pointer;
  const int32_t trigger = MANY + 1, split = MANY + 2;
  void *solver = ipasir_init();
  load(solver, implication_chain(MANY, condition));
  ADD(solver, -1, -MANY, -trigger, split, 0, -1, -MANY, -trigger, -split, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD, 1), 10);
  ck_assert_int_eq(ipasir_val(solver, MANY), MANY);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD, 1, -MANY), 20);
  ck_assert(ipasir_failed(solver, 1) && ipasir_failed(solver, -MANY));
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD, 1, trigger), 20);
  ADD(solver, -MANY, 1, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD, MANY / 2), 10);
  ck_assert_int_eq(ipasir_val(solver, 2), 2);
  ipasir_release(solver);
  return NULL;
}

START_TEST(a_small_stack_is_enough_for_a_million_implications) {
  int32_t condition = _i ? GUARD : 0;
  pthread_attr_t attributes;
  pthread_t thread;
  ck_assert_int_eq(pthread_attr_init(&attributes), 0);
  ck_assert_int_eq(pthread_attr_setstacksize(&attributes, (size_t)128 * 1024), 0);
  ck_assert_int_eq(pthread_create(&thread, &attributes, solve_along_a_chain, &condition), 0);
  ck_assert_int_eq(pthread_join(thread, NULL), 0);
  pthread_attr_destroy(&attributes);
}
END_TEST

/* The promise is about 50 ms, and a tick takes some 10 ns. */
enum { MAX_TICKS_BETWEEN_POLLS = 5000000 };

struct listener {
  watch_solver *solver;
  uint64_t last_poll, longest_silence, stop_at;
};

static int listen_to_poll(void *context) {
  struct listener *listener = context;
  uint64_t now = statistic(listener->solver, "ticks");
  if (now - listener->last_poll > listener->longest_silence)
    listener->longest_silence = now - listener->last_poll;
  listener->last_poll = now;
  return now >= listener->stop_at;
}

/* The stretches before the first poll and after the last one count too. */
static int solve_listening(watch_solver *solver, const struct literals *assumptions, uint64_t ticks,
                           uint64_t max_silence) {
  uint64_t start = statistic(solver, "ticks");
  struct listener listener = {.solver = solver, .last_poll = start, .stop_at = start + ticks};
  ipasir_set_terminate(solver, &listener, listen_to_poll);
  int result = solve_assuming(solver, assumptions);
  listen_to_poll(&listener);
  ipasir_set_terminate(solver, NULL, NULL);
  ck_assert_uint_le(listener.longest_silence, max_silence);
  return result;
}

START_TEST(terminate_is_polled_often_in_a_long_search) {
  void *solver = ipasir_init();
  shorten_intervals(solver, 100);
  load(solver, guarded_pigeons(14));
  ck_assert_int_eq(solve_listening(solver, LITERALS(GUARD), 2000000, 500000), 0);
  ipasir_release(solver);
}
END_TEST

START_TEST(terminate_is_polled_in_every_phase_on_a_million_clauses) {
  void *solver = ipasir_init();
  shorten_intervals(solver, 20);
  load(solver, planted_formula(5, MANY / 5, MANY, 3));
  uint64_t ticks = 60 * (uint64_t)MANY + 2000000; /* a small formula needs more for its size */
  ck_assert_int_eq(solve_listening(solver, NO_LITERALS, ticks, MAX_TICKS_BETWEEN_POLLS), 0);
  ck_assert(statistic(solver, "reductions") && statistic(solver, "rephases"));
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, -1), 20);
  ipasir_release(solver);
}
END_TEST

START_TEST(terminate_is_heard_within_one_long_propagation) {
  void *solver = ipasir_init();
  load(solver, implication_chain(1000000, GUARD));
  ck_assert_int_eq(solve_listening(solver, LITERALS(GUARD, 1), 1500000, 1200000), 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD, 1), 10);
  ck_assert_int_eq(ipasir_val(solver, 1000000), 1000000);
  ipasir_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, a_small_stack_is_enough_for_a_million_implications, 0, 2);
  tcase_add_test(tests, terminate_is_polled_often_in_a_long_search);
  tcase_add_test(tests, terminate_is_polled_in_every_phase_on_a_million_clauses);
  tcase_add_test(tests, terminate_is_heard_within_one_long_propagation);
}
