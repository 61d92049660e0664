/* Three watches, which tell the moment at which a clause becomes binary.
 *
 * The watched literals are the first three. When one of them is false and has no replacement, the
 * other two are all that is left. The solver has two watches, so this is written on the toolkit. */
#include <stdio.h>
#include <stdlib.h>
#include <watch_scan.h>

enum { LENGTH = 5, WATCHES = 3 };

struct clause {
  int variables[LENGTH];
  bool is_false[LENGTH + 1]; /* by variable */
  watch_scan_cursor cursor;
};

static bool is_not_false(void *context, size_t index) {
  const struct clause *clause = context;
  return !clause->is_false[clause->variables[index]];
}

static void swap(void *context, size_t a, size_t b) {
  int *variables = ((struct clause *)context)->variables;
  int kept = variables[a];
  variables[a] = variables[b];
  variables[b] = kept;
}

static watch_scan_list list_of(struct clause *clause) {
  return (watch_scan_list){LENGTH, is_not_false, swap, clause};
}

/* Makes the variable false. Returns true if that leaves a binary clause, and prints it. */
static bool becomes_binary(struct clause *clause, int variable) {
  const watch_scan_list list = list_of(clause);
  clause->is_false[variable] = true;
  for (size_t lost = 0; lost < WATCHES; lost++) {
    if (clause->variables[lost] != variable) continue;
    if (watch_scan_replace(WATCH_SCAN_CIRCULAR, &list, WATCHES, lost, &clause->cursor)) break;
    int a = clause->variables[(lost + 1) % WATCHES], b = clause->variables[(lost + 2) % WATCHES];
    printf("binary: %d %d\n", a < b ? a : b, a < b ? b : a);
    return true;
  }
  return false;
}

/* Makes each set of the variables from `first` on false, until the clause is binary. Returns
 * whether every report came exactly when two literals were left. */
static bool search(struct clause *clause, int first, int open) {
  bool right = true;
  for (int variable = first; variable <= LENGTH; variable++) {
    bool binary = becomes_binary(clause, variable);
    right &= binary == (open - 1 == 2);
    if (!binary) right &= search(clause, variable + 1, open - 1);
    clause->is_false[variable] = false; /* backtracking leaves the watches alone */
  }
  return right;
}

int main(void) {
  struct clause clause = {.variables = {1, 2, 3, 4, 5}};
  const watch_scan_list list = list_of(&clause);
  watch_scan_gather(&list, WATCHES, &clause.cursor);
  return search(&clause, 1, LENGTH) ? EXIT_SUCCESS : EXIT_FAILURE;
}
