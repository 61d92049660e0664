/* Races the whole solver under each scan. A scan changes which conflict is found first, and so the
 * whole search, just as a seed does. */
#include <inttypes.h>

#include "common/console.h"
#include "experiments.h"
#include "loops.h"

enum { SCANS = WATCH_SCAN_MIDDLEOUT + 1, SEED_BYTES = 24 };

static watch_result solve(const struct clause_list *clauses, const char *name, const char *scan,
                          uint64_t seed, uint64_t tick_budget) {
  char seed_text[SEED_BYTES];
  (void)snprintf(seed_text, sizeof seed_text, "%" PRIu64, seed);
  watch_solver *solver = solver_with(clauses);
  watch_set_option(solver, "scan", scan);
  watch_set_option(solver, "seed", seed_text);
  watch_set_tick_budget(solver, tick_budget);
  double start = cpu_seconds();
  watch_result result = watch_solve(solver);
  double seconds = cpu_seconds() - start;
  insist_on_health(solver);
  const char *answer = result == WATCH_SAT ? "sat" : result == WATCH_UNSAT ? "unsat" : "unknown";
  printf("%s\t%s\t%s\t%s\t%.6f\t%" PRIu64 "\n", name, scan, seed_text, answer, seconds,
         watch_get_statistic(solver, "ticks"));
  watch_release(solver);
  return result;
}

/* Another scan goes first for each seed, since the first solve finds the caches cold. */
void race_solvers(const struct clause_list *clauses, const char *name, uint64_t seeds,
                  uint64_t tick_budget) {
  watch_result known = WATCH_UNKNOWN;
  for (uint64_t seed = 0; seed < seeds; seed++) {
    for (uint64_t turn = 0; turn < SCANS; turn++) {
      const char *scan = library_loops[(seed + turn) % SCANS].name;
      watch_result result = solve(clauses, name, scan, seed, tick_budget);
      if (result == WATCH_UNKNOWN) continue;
      if (known != WATCH_UNKNOWN && result != known) console_die("the answers to %s differ", name);
      known = result;
    }
    if (known == WATCH_UNKNOWN) return; /* too hard to tell anything */
  }
}
