/* Incremental solving with the native API: how few colours does a graph need?
 *
 * The formula is built once, for more colours than are needed. Assumptions then forbid more and
 * more of them, so each solve starts from all that the earlier ones learned. */
#include <stdio.h>
#include <stdlib.h>
#include <watch.h>

/* The graph is a chessboard, with an edge wherever a queen can move. */
enum { SIDE = 6, SQUARES = SIDE * SIDE, COLOURS = 10 };

/* The variable that says "this square has this colour". */
static int32_t has_colour(int square, int colour) { return 1 + square * COLOURS + colour; }

/* The variable that says "this colour may be used". */
static int32_t is_allowed(int colour) { return 1 + SQUARES * COLOURS + colour; }

static bool queen_can_move(int from, int to) {
  int rows = abs(from / SIDE - to / SIDE);
  int columns = abs(from % SIDE - to % SIDE);
  return rows == 0 || columns == 0 || rows == columns;
}

static void add_square(watch_solver *solver, int square) {
  int32_t some_colour[COLOURS];
  for (int colour = 0; colour < COLOURS; colour++) {
    int32_t coloured = has_colour(square, colour);
    some_colour[colour] = coloured;
    watch_add_clause(solver, (int32_t[]){-coloured, is_allowed(colour)}, 2);
    for (int other = 0; other < square; other++)
      if (queen_can_move(square, other))
        watch_add_clause(solver, (int32_t[]){-coloured, -has_colour(other, colour)}, 2);
  }
  watch_add_clause(solver, some_colour, COLOURS);

  /* The first row's colours all differ. Fixing them spares the solver every renaming of them. */
  if (square < SIDE) watch_add_clause(solver, &some_colour[square], 1);
}

static watch_result solve_with(watch_solver *solver, int colours) {
  for (int colour = colours; colour < COLOURS; colour++) watch_assume(solver, -is_allowed(colour));
  return watch_solve(solver);
}

/* A model lasts until the next solve, so the best one so far is copied out. */
static void copy_colouring(watch_solver *solver, char *letters) {
  for (int square = 0; square < SQUARES; square++)
    for (int colour = 0; colour < COLOURS; colour++)
      if (watch_value(solver, has_colour(square, colour)) > 0)
        letters[square] = (char)('A' + colour);
}

int main(void) {
  /* Errors stick to the handle, even to a null one, so one check after solving covers all calls. */
  watch_solver *solver = watch_new();
  for (int square = 0; square < SQUARES; square++) add_square(solver, square);

  char letters[SQUARES] = {0};
  int colours = COLOURS;
  for (; solve_with(solver, colours) == WATCH_SAT; colours--) copy_colouring(solver, letters);

  bool failed = watch_error(solver) != WATCH_OK;
  if (failed) {
    fprintf(stderr, "%s\n", watch_error_message(solver));
  } else {
    printf("%d colours are enough, and %d are not:\n", colours + 1, colours);
    for (int square = 0; square < SQUARES; square++)
      printf("%c%c", letters[square], square % SIDE == SIDE - 1 ? '\n' : ' ');
  }
  watch_release(solver);
  return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
