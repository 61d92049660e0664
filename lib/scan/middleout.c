/* Middle-Out runs from its position to one end of the clause, and if that fails, from the same
 * position to the other end. The direction that succeeded is kept for the next scan; starting in a
 * fixed direction would make a branch quadratic. The position is a gap between two literals. */
#include "search/propagate.h"

static ALWAYS_INLINE uint32_t scan_one_side(struct scanner *scanner, const struct clause *clause) {
  return clause->backward ? scan_down(scanner, clause, WATCHED_LITERALS, clause->position)
                          : scan_up(scanner, clause, clause->position, clause->size);
}

static ALWAYS_INLINE uint32_t scan_middleout(struct scanner *scanner, struct clause *clause) {
  uint32_t found = scan_one_side(scanner, clause);
  if (found == NOT_FOUND) {
    clause->backward = !clause->backward;
    found = scan_one_side(scanner, clause);
  }
  if (found != NOT_FOUND) clause->position = clause->backward ? found : found + 1;
  return found;
}

bool watch_propagate_middleout(struct engine *engine, uint64_t tick_limit) {
  return propagate_with(engine, scan_middleout, tick_limit);
}
