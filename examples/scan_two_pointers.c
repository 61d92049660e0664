/* Two watches as two independent circular pointers, in a clause that is never reordered.
 *
 * A pointer that lands on the other scans again. If that fails, the other's literal is the last.
 * This needs two cursors for a clause, so it is written on the toolkit and not for the solver. */
#include <stdio.h>
#include <stdlib.h>
#include <watch_scan.h>

enum { LENGTH = 6 };

struct clause {
  bool is_false[LENGTH];
  watch_scan_cursor pointers[2];
};

static bool is_not_false(void *clause, size_t index) {
  return !((struct clause *)clause)->is_false[index];
}

/* Returns false if there is no literal for this pointer but the other's. */
static bool move_pointer(struct clause *clause, size_t which) {
  const watch_scan_list list = {LENGTH, is_not_false, NULL, clause};
  watch_scan_cursor moved = clause->pointers[which];
  bool found = watch_scan_next(WATCH_SCAN_CIRCULAR, &list, &moved);
  if (found && moved.position == clause->pointers[!which].position)
    found = watch_scan_next(WATCH_SCAN_CIRCULAR, &list, &moved);
  if (found) clause->pointers[which] = moved;
  return found;
}

/* Returns the literal that this leaves as a unit, or WATCH_SCAN_NONE. */
static size_t falsify(struct clause *clause, size_t index) {
  clause->is_false[index] = true;
  for (size_t which = 0; which < 2; which++)
    if (clause->pointers[which].position == index && !move_pointer(clause, which))
      return clause->pointers[!which].position;
  return WATCH_SCAN_NONE;
}

/* Falsifies the open literals in every order. Counts the branches that end with the right unit. */
static int search(struct clause *clause, int open) {
  int right = 0;
  for (size_t index = 0; index < LENGTH; index++) {
    if (clause->is_false[index]) continue;
    size_t unit = falsify(clause, index);
    if (unit == WATCH_SCAN_NONE)
      right += search(clause, open - 1);
    else
      right += open == 2 && !clause->is_false[unit];
    clause->is_false[index] = false; /* backtracking leaves the pointers alone */
  }
  return right;
}

int main(void) {
  struct clause clause = {.pointers = {{0, false}, {1, false}}};
  int orders = 1;
  for (int open = 2; open <= LENGTH; open++) orders *= open;
  int right = search(&clause, LENGTH);
  printf("the unit was found on %d of %d branches\n", right, orders);
  return right == orders ? EXIT_SUCCESS : EXIT_FAILURE;
}
