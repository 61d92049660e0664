/* Simplifying a transition relation once, and copying it to another solver.
 *
 * The next value of a bit is its exclusive or with an input, built of three gates. Only the
 * variables that the other solver will be asked about are frozen, so the inner gates may go. */
#include <stdio.h>
#include <stdlib.h>
#include <watch.h>

enum { BIT = 1, TOGGLE, BOTH, NEITHER, NEXT };

static void add_and(watch_solver *solver, int32_t output, int32_t left, int32_t right) {
  watch_add_clause(solver, (int32_t[]){-output, left}, 2);
  watch_add_clause(solver, (int32_t[]){-output, right}, 2);
  watch_add_clause(solver, (int32_t[]){output, -left, -right}, 3);
}

static int copy_clause(void *target, const int32_t *literals, size_t count) {
  return watch_add_clause(target, literals, count) != WATCH_OK;
}

int main(void) {
  watch_solver *solver = watch_new(), *frame = watch_new();
  add_and(solver, BOTH, BIT, TOGGLE);
  add_and(solver, NEITHER, -BIT, -TOGGLE);
  add_and(solver, NEXT, -BOTH, -NEITHER);
  watch_freeze(solver, BIT);
  watch_freeze(solver, TOGGLE);
  watch_freeze(solver, NEXT);
  printf("%d clauses added\n", (int)watch_size(solver, WATCH_IRREDUNDANT_CLAUSES));

  watch_simplify(solver, 3);
  watch_visit_clauses(solver, WATCH_FROZEN_VARIABLES, frame, copy_clause);
  printf("%d clauses copied\n", (int)watch_size(frame, WATCH_IRREDUNDANT_CLAUSES));

  watch_assume(frame, BIT);
  watch_assume(frame, TOGGLE);
  if (watch_solve(frame) == WATCH_SAT) printf("1 toggles to %d\n", watch_value(frame, NEXT) > 0);
  watch_release(frame);

  watch_status error = watch_error(solver);
  if (error) fprintf(stderr, "%s\n", watch_error_message(solver));
  watch_release(solver);
  return error ? EXIT_FAILURE : EXIT_SUCCESS;
}
