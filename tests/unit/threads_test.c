/* Handles on parallel threads share nothing. `make tsan` runs this under ThreadSanitizer. */
#include "fuzz/certify.h"
#include "fuzz/generate.h"
#include "fuzz/transcript.h"
#include "unit/formulas.h"
#include "unit/harness.h"

#include <pthread.h>

enum { THREADS = 3, SCRIPTS = 30 };

struct job {
  watch_solver *solver;
  struct transcript transcript;
};

/* The first job runs before the others, which run at once and must all get its replies. */
static void run_jobs(void *(*run)(void *job), struct job jobs[THREADS + 1]) {
  pthread_t threads[THREADS];
  run(&jobs[0]);
  for (size_t i = 0; i < THREADS; i++)
    ck_assert_int_eq(pthread_create(&threads[i], NULL, run, &jobs[i + 1]), 0);
  for (size_t i = 0; i < THREADS; i++) ck_assert_int_eq(pthread_join(threads[i], NULL), 0);
  ck_assert_uint_gt(jobs[0].transcript.replies.count, 0);
  for (size_t i = THREADS + 1; i--;) {
    ck_assert(literals_equal(&jobs[i].transcript.replies, &jobs[0].transcript.replies));
    literals_free(&jobs[i].transcript.replies);
  }
}

static void *run_scripts(void *context) {
  struct job *job = context;
  for (uint64_t seed = 1; seed <= SCRIPTS; seed++) {
    struct script script = generate_script(seed, NULL, true);
    write_certificate_unchecked(&script);
    watch_solver *solver = ipasir_init();
    transcribe(&script, solver, &job->transcript);
    ipasir_release(solver);
    script_free(&script);
  }
  return NULL;
}

START_TEST(handles_on_separate_threads_give_identical_results) {
  run_jobs(run_scripts, (struct job[THREADS + 1]){0});
}
END_TEST

static void *refute_and_release(void *context) {
  struct job *job = context;
  literals_push(&job->transcript.replies, SOLVE_ASSUMING(job->solver, GUARD));
  literals_push(&job->transcript.replies, (int32_t)watch_get_statistic(job->solver, "ticks"));
  watch_release(job->solver);
  return NULL;
}

START_TEST(clones_share_nothing_with_their_original_or_each_other) {
  watch_solver *original = watch_new();
  shorten_intervals(original, 20);
  load(original, guarded_pigeons(6));
  watch_set_conflict_budget(original, 50);
  ck_assert_int_eq(SOLVE_ASSUMING(original, GUARD), WATCH_UNKNOWN);
  struct job jobs[THREADS + 1] = {0};
  for (size_t i = 0; i < THREADS; i++) jobs[i].solver = watch_clone(original);
  jobs[THREADS].solver = original;
  run_jobs(refute_and_release, jobs);
}
END_TEST

static void *interrupt_solver(void *solver) {
  watch_interrupt(solver);
  return NULL;
}

/* Nothing orders the interrupt with the cloning or the solve, which would never end without it. */
START_TEST(another_thread_may_interrupt_at_any_time) {
  watch_solver *solver = watch_new();
  load(solver, guarded_pigeons(20));
  pthread_t thread;
  ck_assert_int_eq(pthread_create(&thread, NULL, interrupt_solver, solver), 0);
  watch_release(watch_clone(solver));
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNKNOWN);
  ck_assert_int_eq(pthread_join(thread, NULL), 0);
  watch_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, handles_on_separate_threads_give_identical_results);
  tcase_add_test(tests, clones_share_nothing_with_their_original_or_each_other);
  tcase_add_test(tests, another_thread_may_interrupt_at_any_time);
}
