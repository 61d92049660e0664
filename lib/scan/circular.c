/* Circular goes on from where it last stopped and wraps round at the end. It undoes nothing on
 * backtracking, and over a whole tree makes at most two checks per literal and branch. */
#include "search/propagate.h"

static ALWAYS_INLINE size_t scan_circular(struct scanner *scanner, struct clause *clause) {
  return scan_clause(WATCH_SCAN_CIRCULAR, scanner, clause);
}

bool watch_propagate_circular(struct engine *engine, uint64_t tick_limit) {
  return propagate_with(engine, scan_circular, tick_limit);
}
