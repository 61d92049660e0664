/* Stopping a hopeless solve: by budgets of decisions and of propagations, and by an interrupt.
 *
 * A signal handler may call watch_interrupt, and so may another thread. Here the program sends
 * itself the signal of Ctrl-C, as soon as the search has learned a clause. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <watch.h>

enum { HOLES = 20 };

static watch_solver *_Atomic running;

static void on_signal(int number) {
  (void)number;
  watch_interrupt(running); /* NOLINT(bugprone-signal-handler,cert-sig30-c): it is safe there */
}

static void press_control_c(void *solver, int32_t *clause) {
  (void)clause;
  watch_set_learn(solver, NULL, 0, NULL);
  raise(SIGINT);
}

static void add_pigeons(watch_solver *solver) {
  for (int32_t pigeon = 0; pigeon <= HOLES; pigeon++) {
    for (int32_t hole = 1; hole <= HOLES; hole++) watch_add(solver, pigeon * HOLES + hole);
    watch_add(solver, 0);
    for (int32_t other = 0; other < pigeon; other++)
      for (int32_t hole = 1; hole <= HOLES; hole++)
        watch_add_clause(solver, (int32_t[]){-pigeon * HOLES - hole, -other * HOLES - hole}, 2);
  }
}

int main(void) {
  watch_solver *solver = watch_new();
  running = solver;
  add_pigeons(solver);
  watch_set_decision_budget(solver, 100);
  if (watch_solve(solver) == WATCH_UNKNOWN)
    printf("stopped after %d decisions\n", (int)watch_get_statistic(solver, "decisions"));
  watch_set_propagation_budget(solver, 1000);
  if (watch_solve(solver) == WATCH_UNKNOWN) puts("out of propagations");

  signal(SIGINT, on_signal);
  watch_set_learn(solver, solver, HOLES * HOLES, press_control_c);
  if (watch_solve(solver) == WATCH_UNKNOWN && watch_interrupted(solver)) puts("interrupted");
  signal(SIGINT, SIG_DFL);
  watch_clear_interrupt(solver); /* or it would stop the next solve too */

  watch_status error = watch_error(solver);
  if (error) fprintf(stderr, "%s\n", watch_error_message(solver));
  watch_release(solver);
  return error ? EXIT_FAILURE : EXIT_SUCCESS;
}
