/* Phase hints: starting from a known solution.
 *
 * A rota has to change because one person cannot work a shift any more. With the old rota as hints,
 * the solver tries to leave the rest as it was. */
#include <stdio.h>
#include <stdlib.h>
#include <watch.h>

enum { PEOPLE = 3, SHIFTS = 8 };

static int32_t works(int person, int shift) { return 1 + shift * PEOPLE + person; }

/* Each shift has one person, and nobody works two in a row. */
static void add_rules(watch_solver *solver) {
  for (int shift = 0; shift < SHIFTS; shift++) {
    for (int person = 0; person < PEOPLE; person++) watch_add(solver, works(person, shift));
    watch_add(solver, 0);
    for (int person = 0; person < PEOPLE; person++) {
      int32_t is_off = -works(person, shift);
      watch_add_clause(solver, (int32_t[]){is_off, -works((person + 1) % PEOPLE, shift)}, 2);
      if (shift) watch_add_clause(solver, (int32_t[]){is_off, -works(person, shift - 1)}, 2);
    }
  }
}

static void print_rota(watch_solver *solver) {
  if (watch_solve(solver) != WATCH_SAT) return;
  for (int shift = 0; shift < SHIFTS; shift++)
    for (int person = 0; person < PEOPLE; person++)
      if (watch_value(solver, works(person, shift)) > 0) putchar('A' + person);
  putchar('\n');
}

int main(void) {
  static const char old_rota[] = "CABCBACB";
  watch_solver *solver = watch_new();
  add_rules(solver);
  for (int shift = 0; shift < SHIFTS; shift++)
    for (int person = 0; person < PEOPLE; person++)
      watch_set_phase(solver, (old_rota[shift] == 'A' + person ? 1 : -1) * works(person, shift));
  print_rota(solver);
  watch_assume(solver, -works(2, 0)); /* C cannot take the first shift */
  print_rota(solver);

  watch_status error = watch_error(solver);
  if (error) fprintf(stderr, "%s\n", watch_error_message(solver));
  watch_release(solver);
  return error ? EXIT_FAILURE : EXIT_SUCCESS;
}
