/* Propagation without search, and the callback for fixed literals.
 *
 * A configurator shows what each choice entails, and at once refuses choices that clash. */
#include <stdio.h>
#include <stdlib.h>
#include <watch.h>

enum { TOWING = 1, DIESEL, ELECTRIC, CHARGER, SEAT_BELTS, FEATURES };
static const char *const names[FEATURES] = {"", "towing", "diesel", "electric", "charger", "belts"};

static void print_literal(int32_t literal) {
  printf(" %c%s", literal > 0 ? '+' : '-', names[abs(literal)]);
}

static void on_fixed(void *context, int32_t literal) {
  (void)context;
  printf("always:");
  print_literal(literal);
  putchar('\n');
}

static void try_choices(watch_solver *solver, const int32_t *choices, size_t count) {
  for (size_t i = 0; i < count; i++) watch_assume(solver, choices[i]);
  if (watch_propagate(solver) == WATCH_UNSAT) {
    printf("clash:");
    for (size_t i = 0; i < count; i++)
      if (watch_failed(solver, choices[i])) print_literal(choices[i]);
  } else {
    printf("entails:");
    const int32_t *implied = watch_implied(solver, &count);
    for (size_t i = 0; i < count; i++) print_literal(implied[i]);
  }
  putchar('\n');
}

int main(void) {
  watch_solver *solver = watch_new();
  watch_set_fixed_callback(solver, NULL, on_fixed);
  watch_add_clause(solver, (int32_t[]){SEAT_BELTS}, 1);
  watch_add_clause(solver, (int32_t[]){-TOWING, DIESEL}, 2);
  watch_add_clause(solver, (int32_t[]){-DIESEL, -ELECTRIC}, 2);
  watch_add_clause(solver, (int32_t[]){-CHARGER, ELECTRIC}, 2);
  try_choices(solver, (int32_t[]){TOWING}, 1);
  try_choices(solver, (int32_t[]){TOWING, SEAT_BELTS, CHARGER}, 3);

  watch_status error = watch_error(solver);
  if (error) fprintf(stderr, "%s\n", watch_error_message(solver));
  watch_release(solver);
  return error ? EXIT_FAILURE : EXIT_SUCCESS;
}
