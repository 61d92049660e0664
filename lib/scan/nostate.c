/* NoState starts at the front every time. It writes nothing, but down one branch it can make a
 * number of checks that is quadratic in the length of the clause. */
#include "search/propagate.h"

static ALWAYS_INLINE size_t scan_nostate(struct scanner *scanner, struct clause *clause) {
  return scan_clause(WATCH_SCAN_NOSTATE, scanner, clause);
}

bool watch__propagate_nostate(struct engine *engine, uint64_t tick_limit) {
  return propagate_with(engine, scan_nostate, tick_limit);
}
