/* IPASIR from start to finish: add clauses, solve, read the model, solve again under assumptions,
 * and ask which of them were to blame. This program links with any IPASIR solver. */
#include <ipasir.h>
#include <stdio.h>
#include <stdlib.h>

enum { SATISFIABLE = 10, UNSATISFIABLE = 20 };

/* A variable is any positive number, and needs no declaration. */
enum { RAIN = 1, SPRINKLER, WET_GRASS, MOWING, SUNDAY, VARIABLES = SUNDAY };
static const char *const NAMES[] = {NULL, "rain", "sprinkler", "wet grass", "mowing", "Sunday"};

/* "If cause, then effect" is the clause "not cause, or effect". */
static void add_implication(void *solver, int32_t cause, int32_t effect) {
  ipasir_add(solver, -cause);
  ipasir_add(solver, effect);
  ipasir_add(solver, 0);
}

static void print_literal(int32_t literal) {
  printf(" [%s%s]", literal < 0 ? "no " : "", NAMES[abs(literal)]);
}

/* Assumptions last for one solve. Clauses, and what the solver learns from them, stay. */
static int ask(void *solver, const int32_t *assumptions, size_t count) {
  fputs("assuming", stdout);
  for (size_t index = 0; index < count; index++) {
    print_literal(assumptions[index]);
    ipasir_assume(solver, assumptions[index]);
  }

  int result = ipasir_solve(solver);
  if (result == SATISFIABLE) {
    fputs("\n  possible:", stdout);
    for (int32_t variable = 1; variable <= VARIABLES; variable++)
      print_literal(ipasir_val(solver, variable) > 0 ? variable : -variable);
  } else if (result == UNSATISFIABLE) {
    fputs("\n  impossible because of", stdout);
    for (size_t index = 0; index < count; index++)
      if (ipasir_failed(solver, assumptions[index])) print_literal(assumptions[index]);
  }
  putchar('\n');
  return result;
}

int main(void) {
  void *solver = ipasir_init();
  add_implication(solver, RAIN, WET_GRASS);
  add_implication(solver, SPRINKLER, WET_GRASS);
  add_implication(solver, MOWING, -WET_GRASS);
  int first = ask(solver, (int32_t[]){SUNDAY, MOWING}, 2);
  int second = ask(solver, (int32_t[]){SUNDAY, MOWING, RAIN}, 3);

  puts("from now on, the sprinkler runs on Sundays");
  add_implication(solver, SUNDAY, SPRINKLER);
  int third = ask(solver, (int32_t[]){SUNDAY, MOWING}, 2);

  ipasir_release(solver);
  /* A solve returns 0 if it was interrupted or something went wrong. */
  return first && second && third ? EXIT_SUCCESS : EXIT_FAILURE;
}
