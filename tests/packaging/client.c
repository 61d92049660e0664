/* A client of the installed library. It grows a random formula until that is unsatisfiable, and
 * prints all it learns, which must be the same however the library was compiled. */
#include <inttypes.h>
#include <ipasir.h>
#include <stdio.h>
#include <watch.h>

enum { VARIABLES = 200, CLAUSES_PER_ROUND = 20 };

static int32_t draw_literal(uint64_t *state) {
  *state = *state * UINT64_C(6364136223846793005) + 1;
  int32_t variable = 1 + (int32_t)((*state >> 32) % VARIABLES);
  return *state >> 31 & 1 ? variable : -variable;
}

static void add_clauses(void *solver, uint64_t *state) {
  for (int clause = 0; clause < CLAUSES_PER_ROUND; clause++) {
    for (int i = 0; i < 3; i++) ipasir_add(solver, draw_literal(state));
    ipasir_add(solver, 0);
  }
}

static void print_model(void *solver) {
  for (int32_t variable = 1; variable <= VARIABLES; variable++)
    putchar(ipasir_val(solver, variable) > 0 ? '1' : '0');
  putchar('\n');
}

int main(void) {
  void *solver = ipasir_init();
  uint64_t state = 1;
  int result;
  while ((result = ipasir_solve(solver)) == WATCH_SAT) {
    print_model(solver);
    add_clauses(solver, &state);
  }
  for (size_t i = 0; watch_statistic_name(i); i++)
    printf("%s %" PRIu64 "\n", watch_statistic_name(i),
           watch_get_statistic(solver, watch_statistic_name(i)));
  ipasir_release(solver);
  return result == WATCH_UNSAT ? 0 : 1;
}
