/* When both engines run, IC3 has the main thread, which alone may use the console and make solvers.
 * Bounded checking has a second thread. Without one, IC3's should_stop callback gives it turns, so
 * only bounded checking has to be able to stop and resume. */
#include "common/posix.h"

#include "watchmc/race.h"

#include "common/console.h"
#include "common/stop.h"

#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

#if !defined(IPASIR_ONLY) && defined(_POSIX_THREADS) && _POSIX_THREADS > 0
#define HAS_THREADS
#include <pthread.h>
#endif

/* ---- Progress ---- */

static void show_bounded_progress(const struct race *race) {
  char task[sizeof "depth 18446744073709551615"];
  snprintf(task, sizeof task, "depth %zu", race->bounded.depths_cleared);
  solver_show_status(race->bmc.unrolling.solver, task);
}

static void show_ic3_progress(const struct race *race) {
  char depth[sizeof "depth 18446744073709551615, "] = "";
  if (race->lineup.bmc) snprintf(depth, sizeof depth, "depth %zu, ", race->bounded.depths_cleared);
  console_show_status("%.1f s, %sframe %zu: %" PRIu64 " lemmas, %" PRIu64 " queries",
                      stop_elapsed_seconds(), depth, race->inductive.depths_cleared,
                      race->ic3_statistics.lemmas, race->ic3_statistics.queries);
}

/* ---- Bounded checking ---- */

static bool is_turn_over(const struct race *race) {
  return race->taking_turns && stop_elapsed_seconds() >= race->turn_ends_seconds;
}

static int should_stop_bmc(void *context) {
  const struct race *race = context;
  if (!race->lineup.ic3 && console_status_due()) show_bounded_progress(race);
  return race->over || is_turn_over(race) || stop_requested();
}

static void *run_bmc(void *context) {
  struct race *race = context;
  bmc_continue(&race->bmc);
  if (race->bounded.verdict != VERDICT_UNKNOWN) race->over = true;
  return NULL;
}

/* ---- IC3 ---- */

/* A solver repeats some work after each stop. Turns grow, so that in the end they are long enough
 * to make progress. */
static void start_turn(struct race *race) {
  static const double MIN_TURN_SECONDS = 0.005, SHARE_OF_ELAPSED = 0.05;
  double now = stop_elapsed_seconds();
  race->turn_ends_seconds = now + MIN_TURN_SECONDS + SHARE_OF_ELAPSED * now;
}

static int should_stop_ic3(void *context) {
  struct race *race = context;
  if (!race->over && is_turn_over(race)) {
    start_turn(race);
    run_bmc(race);
    start_turn(race);
  }
  if (console_status_due()) show_ic3_progress(race);
  return race->over || stop_requested();
}

static void run_ic3(struct race *race, struct solvers *solvers) {
#ifdef IPASIR_ONLY
  (void)solvers;
#else
  ic3_search(&race->inductive, solvers, &race->ic3_statistics);
#endif
  race->over = true;
}

/* ---- The race ---- */

static void run_both(struct race *race, struct solvers *solvers) {
#ifdef HAS_THREADS
  pthread_t thread;
  if (race->lineup.threads > 1 && pthread_create(&thread, NULL, run_bmc, race) == 0) {
    run_ic3(race, solvers);
    pthread_join(thread, NULL);
    return;
  }
#endif
  race->taking_turns = true;
  run_ic3(race, solvers);
}

/* If both have a counterexample, the bounded one is a shortest. */
static const struct search *best_search(const struct race *race) {
  const struct search *bounded = &race->bounded, *inductive = &race->inductive;
  if (bounded->verdict != VERDICT_UNKNOWN) return bounded;
  if (inductive->verdict != VERDICT_UNKNOWN) return inductive;
  return bounded->depths_cleared >= inductive->depths_cleared ? bounded : inductive;
}

const struct search *race_run(struct race *race, const struct cone *cone, struct solvers *solvers) {
  race->bounded = (struct search){.cone = cone, .should_stop = should_stop_bmc, .context = race};
  race->inductive = (struct search){.cone = cone, .should_stop = should_stop_ic3, .context = race};
  if (!race->lineup.bmc) {
    run_ic3(race, solvers);
    return &race->inductive;
  }
  void *solver = solvers_take(solvers);
  bmc_start(&race->bmc, &race->bounded, solver, race->lineup.bound);
  if (race->lineup.ic3)
    run_both(race, solvers);
  else
    run_bmc(race);
  bmc_release(&race->bmc);
  solvers_give_back(solvers, solver);
  return best_search(race);
}

void race_release(struct race *race) {
  trace_release(&race->bounded.counterexample);
  trace_release(&race->inductive.counterexample);
  free(race->inductive.invariant.items);
}
