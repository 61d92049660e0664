/* Cloning: trying something out on a copy, with all that the original has learned.
 *
 * Each clone gets a clause for good, and the original never hears of it. A clone is a handle of its
 * own, so each could as well go to another thread. */
#include <stdio.h>
#include <stdlib.h>
#include <watch.h>

enum { SIDE = 6 };

static int32_t queen(int square) { return 1 + square; }

static bool attack(int square, int other) {
  int rows = abs(square / SIDE - other / SIDE), columns = abs(square % SIDE - other % SIDE);
  return !rows || !columns || rows == columns;
}

/* A queen in each row, and no two that attack each other. */
static void add_queens(watch_solver *solver) {
  for (int square = 0; square < SIDE * SIDE; square++) {
    watch_add(solver, queen(square));
    if (square % SIDE == SIDE - 1) watch_add(solver, 0);
  }
  for (int square = 0; square < SIDE * SIDE; square++)
    for (int other = 0; other < square; other++)
      if (attack(square, other))
        watch_add_clause(solver, (int32_t[]){-queen(square), -queen(other)}, 2);
}

/* Without memory the clone is null, which every call accepts, and the result is WATCH_UNKNOWN. */
static watch_result try_square(watch_solver *original, int square) {
  watch_solver *clone = watch_clone(original);
  watch_add_clause(clone, (int32_t[]){queen(square)}, 1);
  watch_result result = watch_solve(clone);
  if (result == WATCH_UNKNOWN) fprintf(stderr, "%s\n", watch_error_message(clone));
  watch_release(clone);
  return result;
}

int main(void) {
  watch_solver *solver = watch_new();
  add_queens(solver);
  watch_result result = watch_solve(solver);
  for (int square = 0; square < SIDE && result != WATCH_UNKNOWN; square++) {
    result = try_square(solver, square);
    if (result == WATCH_SAT) printf("a queen can stand on %c1\n", 'a' + square);
  }
  watch_status error = watch_error(solver);
  if (error) fprintf(stderr, "%s\n", watch_error_message(solver));
  watch_release(solver);
  return result == WATCH_UNKNOWN ? EXIT_FAILURE : EXIT_SUCCESS;
}
