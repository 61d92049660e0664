/* Middle-Out runs from its position to one end of the clause, and if that fails, from the same
 * position to the other end. The direction that succeeded is kept for the next scan; starting in a
 * fixed direction would make a branch quadratic. The position is a gap between two literals. */
#ifndef WATCH_SCAN_MIDDLEOUT_H
#define WATCH_SCAN_MIDDLEOUT_H

#include "scan/scan.h"

static ALWAYS_INLINE size_t scan_middleout(struct scanner *scanner, struct clause *clause) {
  return scan_clause(WATCH_SCAN_MIDDLEOUT, scanner, clause);
}

#endif
