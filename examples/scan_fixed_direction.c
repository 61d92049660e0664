/* A scan of one's own in the solver: Middle-Out that always tries forward first.
 *
 * It gives the same answers as the real Middle-Out. But when a clause is made false from its back,
 * each scan first runs over all that is false already, and the branch takes quadratic time. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <watch.h>

enum { LENGTH = 200 };

static size_t forward_first(void *context, const watch_scan_list *list, watch_scan_cursor *cursor) {
  (void)context;
  watch_scan_tail all = {list, 0};
  cursor->backward = false; /* without this line, it is Middle-Out */
  return watch_scan_take(WATCH_SCAN_MIDDLEOUT, watch_scan_find_in_tail, &all, list->size, cursor);
}

/* Denies the variables of one long clause from the front, which carries the cursor to the back, and
 * then from the back. A null scan leaves it to the option. Returns 0 if anything goes wrong. */
static uint64_t count_checks(watch_scan_function *scan) {
  watch_solver *solver = watch_new();
  watch_set_option(solver, "scan", "middleout");
  watch_set_scan(solver, NULL, scan);
  for (int32_t variable = 1; variable <= LENGTH; variable++) watch_add(solver, variable);
  watch_add(solver, 0);

  for (int32_t variable = 1; variable <= LENGTH; variable++) watch_assume(solver, -variable);
  bool refuted = watch_solve(solver) == WATCH_UNSAT;
  for (int32_t variable = LENGTH; variable >= 1; variable--) watch_assume(solver, -variable);
  refuted &= watch_solve(solver) == WATCH_UNSAT;

  /* A scan that returned nonsense would show here, as WATCH_ERROR_SCAN. */
  if (watch_error(solver)) fprintf(stderr, "%s\n", watch_error_message(solver));
  uint64_t checks = refuted ? watch_get_statistic(solver, "scan_checks") : 0;
  watch_release(solver);
  return checks;
}

int main(void) {
  uint64_t kept = count_checks(NULL), fixed = count_checks(forward_first);
  printf("direction kept: %" PRIu64 " checks\n", kept);
  printf("direction fixed: %" PRIu64 " checks\n", fixed);
  return kept && kept < 6 * LENGTH && fixed > LENGTH * LENGTH / 4 ? EXIT_SUCCESS : EXIT_FAILURE;
}
