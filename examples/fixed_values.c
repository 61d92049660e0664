/* Fixed values: what the solver has found to hold in every model, at no further cost.
 *
 * A model checker uses them to leave constant signals out of what it encodes next. A value that is
 * not reported may still follow from the clauses; only a solve can tell. */
#include <stdio.h>
#include <stdlib.h>
#include <watch.h>

enum { RESET = 1, REQUEST, GRANT, BUSY, SIGNALS = BUSY };
static const char *const NAMES[SIGNALS + 1] = {"", "reset", "request", "grant", "busy"};

static void add_and_gate(watch_solver *solver, int32_t output, int32_t left, int32_t right) {
  watch_add_clause(solver, (int32_t[]){-output, left}, 2);
  watch_add_clause(solver, (int32_t[]){-output, right}, 2);
  watch_add_clause(solver, (int32_t[]){output, -left, -right}, 3);
}

static void solve_and_print_fixed(watch_solver *solver, const char *title) {
  watch_solve(solver);
  printf("%s:", title);
  for (int32_t signal = 1; signal <= SIGNALS; signal++) {
    int32_t fixed = watch_fixed(solver, signal);
    printf(" %s=%c", NAMES[signal], !fixed ? '?' : fixed > 0 ? '1' : '0');
  }
  putchar('\n');
}

int main(void) {
  watch_solver *solver = watch_new();
  add_and_gate(solver, GRANT, REQUEST, -RESET);
  watch_add_clause(solver, (int32_t[]){GRANT, BUSY, RESET}, 3);

  watch_assume(solver, GRANT);
  solve_and_print_fixed(solver, "grant assumed");
  watch_add_clause(solver, (int32_t[]){GRANT}, 1);
  solve_and_print_fixed(solver, "grant added");

  watch_status error = watch_error(solver);
  if (error) fprintf(stderr, "%s\n", watch_error_message(solver));
  watch_release(solver);
  return error ? EXIT_FAILURE : EXIT_SUCCESS;
}
