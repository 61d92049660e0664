/* Circular goes on from where it last stopped and wraps round at the end. It undoes nothing on
 * backtracking, and over a whole tree makes at most two checks per literal and branch. */
#include "scan/circular.h"

#include "search/propagate.h"

bool watch__propagate_circular(struct engine *engine, uint64_t tick_limit) {
  return propagate_with(engine, scan_circular, tick_limit);
}
