/* A minimal core: a reason for failure from which nothing can be left out.
 *
 * The first core has whatever the solver happened to use. Here that includes the train, although
 * one can neither ride nor walk with a piano in the snow. */
#include <stdio.h>
#include <stdlib.h>
#include <watch.h>

enum { TRAIN = 1, PIANO, SNOW, HAT, WISHES = HAT, RIDE };
static const char *const NAMES[WISHES + 1] = {"", "train", "piano", "snow", "hat"};

enum { CONFLICTS_FOR_MINIMISING = 1000 };

static void print_core(watch_solver *solver, const char *title) {
  printf("%s:", title);
  for (int32_t wish = 1; wish <= WISHES; wish++)
    if (watch_failed(solver, wish)) printf(" %s", NAMES[wish]);
  putchar('\n');
}

int main(void) {
  watch_solver *solver = watch_new();
  watch_add_clause(solver, (int32_t[]){-TRAIN, RIDE}, 2);
  watch_add_clause(solver, (int32_t[]){-PIANO, -SNOW, -RIDE}, 3);
  watch_add_clause(solver, (int32_t[]){-PIANO, -SNOW, RIDE}, 3);
  for (int32_t wish = 1; wish <= WISHES; wish++) watch_assume(solver, wish);

  if (watch_solve(solver) == WATCH_UNSAT) {
    print_core(solver, "first core");
    /* If the budget runs out, what has been reached by then is still a core. */
    watch_set_conflict_budget(solver, CONFLICTS_FOR_MINIMISING);
    print_core(solver, watch_minimize_core(solver) ? "minimal core" : "best core so far");
  }

  watch_status error = watch_error(solver);
  if (error) fprintf(stderr, "%s\n", watch_error_message(solver));
  watch_release(solver);
  return error ? EXIT_FAILURE : EXIT_SUCCESS;
}
