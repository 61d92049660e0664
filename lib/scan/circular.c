/* Circular goes on from where it last stopped and wraps round at the end. It undoes nothing on
 * backtracking, and over a whole tree makes at most two checks per literal and branch. */
#include "search/propagate.h"

static ALWAYS_INLINE uint32_t scan_circular(struct scanner *scanner, struct clause *clause) {
  uint32_t start = clause->position;
  uint32_t found = scan_up(scanner, clause, start, clause->size);
  if (found == NOT_FOUND) found = scan_up(scanner, clause, WATCHED_LITERALS, start);
  if (found != NOT_FOUND)
    clause->position = found + 1 < clause->size ? found + 1 : WATCHED_LITERALS;
  return found;
}

bool watch_propagate_circular(struct engine *engine, uint64_t tick_limit) {
  return propagate_with(engine, scan_circular, tick_limit);
}
