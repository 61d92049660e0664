/* A program that uses an installed libwatch. The three build files beside it each build it. */
#include <stdio.h>
#include <watch.h>

int main(void) {
  watch_solver *solver = watch_new();
  watch_add_clause(solver, (int32_t[]){1, 2}, 2);
  watch_assume(solver, -1);
  bool is_forced = watch_solve(solver) == WATCH_SAT && watch_value(solver, 2) > 0;
  printf("libwatch %s: 2 is %s\n", watch_version(), is_forced ? "true" : "not true");
  watch_release(solver);
  return !is_forced;
}
