/* A clause for one solve: the question at the heart of IC3.
 *
 * A token goes round three places. A clause is inductive if no step leads from a state that
 * satisfies it to one that does not. The clause must hold only while that is being asked. */
#include <stdio.h>
#include <stdlib.h>
#include <watch.h>

enum { PLACES = 3 };

static int32_t now(int place) { return 1 + place; }
static int32_t next(int place) { return 1 + PLACES + place; }

static void add_step(watch_solver *solver) {
  for (int place = 0; place < PLACES; place++) {
    int32_t from = now(place), to = next((place + 1) % PLACES);
    watch_add_clause(solver, (int32_t[]){-from, to}, 2);
    watch_add_clause(solver, (int32_t[]){from, -to}, 2);
  }
}

/* About the clause "one of the first so many places has the token". */
static void ask_if_inductive(watch_solver *solver, int places) {
  int32_t clause[PLACES];
  for (int place = 0; place < places; place++) {
    clause[place] = now(place);
    watch_assume(solver, -next(place));
  }
  watch_add_temporary_clause(solver, clause, (size_t)places);
  watch_result result = watch_solve(solver);
  printf("a token in the first %d places: ", places);
  if (result == WATCH_SAT) puts("not inductive");
  if (result == WATCH_UNSAT)
    puts(watch_temporary_failed(solver) ? "inductive" : "true after any step");
}

int main(void) {
  watch_solver *solver = watch_new();
  add_step(solver);
  ask_if_inductive(solver, 2);
  ask_if_inductive(solver, 3);

  /* Both clauses are gone. */
  for (int place = 0; place < PLACES; place++) watch_assume(solver, -now(place));
  if (watch_solve(solver) == WATCH_SAT) puts("a state without a token is possible again");

  watch_status error = watch_error(solver);
  if (error) fprintf(stderr, "%s\n", watch_error_message(solver));
  watch_release(solver);
  return error ? EXIT_FAILURE : EXIT_SUCCESS;
}
