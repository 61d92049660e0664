/* Preferences: the best model in one solve.
 *
 * An earlier preference outweighs all later ones together, just as a number's bit outweighs the
 * lower ones. So preferring the bits from the top down finds the largest or the smallest number. */
#include <stdio.h>
#include <stdlib.h>
#include <watch.h>

enum { BITS = 8 };

static int32_t bit(int place) { return 1 + place; }

/* No two neighbouring bits are set, and no three are clear. */
static void add_rules(watch_solver *solver) {
  for (int place = 1; place < BITS; place++)
    watch_add_clause(solver, (int32_t[]){-bit(place - 1), -bit(place)}, 2);
  for (int place = 2; place < BITS; place++)
    watch_add_clause(solver, (int32_t[]){bit(place - 2), bit(place - 1), bit(place)}, 3);
}

static void print_best(watch_solver *solver, const char *title, int32_t sign) {
  watch_clear_preferences(solver);
  for (int place = BITS; place--;) watch_prefer(solver, sign * bit(place));
  if (watch_solve(solver) != WATCH_SAT) return;
  printf("%s: ", title);
  for (int place = BITS; place--;) putchar(watch_value(solver, bit(place)) > 0 ? '1' : '0');
  putchar('\n');
}

int main(void) {
  watch_solver *solver = watch_new();
  add_rules(solver);
  print_best(solver, "largest", 1);
  print_best(solver, "smallest", -1);
  watch_assume(solver, bit(0)); /* an assumption outweighs every preference */
  print_best(solver, "largest odd", 1);

  watch_status error = watch_error(solver);
  if (error) fprintf(stderr, "%s\n", watch_error_message(solver));
  watch_release(solver);
  return error ? EXIT_FAILURE : EXIT_SUCCESS;
}
