/* Releasing a variable: clauses that last for several solves, and then go away with their guard.
 *
 * Counting models takes a clause against each one that was found. These clauses hang on a guard.
 * Releasing the guard's negation satisfies them for good, and frees its number for reuse. */
#include <stdio.h>
#include <stdlib.h>
#include <watch.h>

enum { TEA = 1, COFFEE, MILK, CHOICES = MILK, GUARD };

static int count_models_with(watch_solver *solver, int32_t literal) {
  int models = 0;
  for (;; models++) {
    watch_assume(solver, GUARD);
    watch_assume(solver, literal);
    if (watch_solve(solver) != WATCH_SAT) break;
    watch_add(solver, -GUARD);
    for (int32_t choice = 1; choice <= CHOICES; choice++)
      watch_add(solver, -watch_value(solver, choice));
    watch_add(solver, 0);
  }
  watch_release_variable(solver, -GUARD);
  return models;
}

int main(void) {
  watch_solver *solver = watch_new();
  watch_add_clause(solver, (int32_t[]){TEA, COFFEE}, 2);
  watch_add_clause(solver, (int32_t[]){-MILK, COFFEE}, 2);
  printf("%d orders with tea\n", count_models_with(solver, TEA));
  printf("%d orders with coffee\n", count_models_with(solver, COFFEE));
  printf("%d orders with milk\n", count_models_with(solver, MILK));

  watch_status error = watch_error(solver);
  if (error) fprintf(stderr, "%s\n", watch_error_message(solver));
  watch_release(solver);
  return error ? EXIT_FAILURE : EXIT_SUCCESS;
}
