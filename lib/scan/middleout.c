/* Middle-Out runs from its position to one end of the clause, and if that fails, from the same
 * position to the other end. The direction that succeeded is kept for the next scan; starting in a
 * fixed direction would make a branch quadratic. The position is a gap between two literals. */
#include "search/propagate.h"

static ALWAYS_INLINE size_t scan_middleout(struct scanner *scanner, struct clause *clause) {
  return scan_clause(WATCH_SCAN_MIDDLEOUT, scanner, clause);
}

bool watch__propagate_middleout(struct engine *engine, uint64_t tick_limit) {
  return propagate_with(engine, scan_middleout, tick_limit);
}
