/* Options, budgets and statistics: a hard formula solved in slices, with another scan in each.
 *
 * A budget counts work, not time, so the slices end at the same points on every machine. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <watch.h>

enum { HOLES = 7, PIGEONS = HOLES + 1, CONFLICTS_PER_SLICE = 1000, SCAN_COUNT = 4 };
static const char *const SCANS[SCAN_COUNT] = {"nostate", "restore", "circular", "middleout"};

static int32_t sits_in(int pigeon, int hole) { return 1 + pigeon * HOLES + hole; }

/* Every pigeon has a hole, and no two share one. That cannot be, but it takes search to see. */
static void add_pigeons(watch_solver *solver) {
  for (int pigeon = 0; pigeon < PIGEONS; pigeon++) {
    for (int hole = 0; hole < HOLES; hole++) watch_add(solver, sits_in(pigeon, hole));
    watch_add(solver, 0);
    for (int other = 0; other < pigeon; other++)
      for (int hole = 0; hole < HOLES; hole++)
        watch_add_clause(solver, (int32_t[]){-sits_in(pigeon, hole), -sits_in(other, hole)}, 2);
  }
}

/* WATCH_UNKNOWN without an error means that the budget ran out, and that the solver can go on. */
static watch_result solve_in_slices(watch_solver *solver) {
  watch_result result = WATCH_UNKNOWN;
  for (int slice = 0; result == WATCH_UNKNOWN && watch_error(solver) == WATCH_OK; slice++) {
    const char *scan = SCANS[slice % SCAN_COUNT];
    watch_set_option(solver, "scan", scan);
    watch_set_conflict_budget(solver, CONFLICTS_PER_SLICE);
    result = watch_solve(solver);
    printf("%-9s  %5" PRIu64 " conflicts so far\n", scan, watch_get_statistic(solver, "conflicts"));
  }
  return result;
}

static void print_statistics(watch_solver *solver) {
  for (size_t index = 0; watch_statistic_name(index); index++) {
    const char *name = watch_statistic_name(index);
    printf("%10" PRIu64 "  %s: %s\n", watch_get_statistic(solver, name), name,
           watch_statistic_help(index));
  }
}

int main(void) {
  watch_solver *solver = watch_new();
  add_pigeons(solver);
  watch_result result = solve_in_slices(solver);
  if (result == WATCH_UNKNOWN) {
    fprintf(stderr, "%s\n", watch_error_message(solver));
  } else {
    printf("%d pigeons %s %d holes\n\n", PIGEONS, result == WATCH_SAT ? "fit" : "do not fit",
           HOLES);
    print_statistics(solver);
  }
  watch_release(solver);
  return result == WATCH_UNKNOWN ? EXIT_FAILURE : EXIT_SUCCESS;
}
