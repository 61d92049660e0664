/* NoState starts at the front every time. It writes nothing, but down one branch it can make a
 * number of checks that is quadratic in the length of the clause. */
#ifndef WATCH_SCAN_NOSTATE_H
#define WATCH_SCAN_NOSTATE_H

#include "scan/scan.h"

static ALWAYS_INLINE size_t scan_nostate(struct scanner *scanner, struct clause *clause) {
  return scan_clause(WATCH_SCAN_NOSTATE, scanner, clause);
}

#endif
