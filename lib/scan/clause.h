/* A clause of three or more literals as it lies in memory. The first two literals are the watched
 * ones. The header holds the state of the scan, so that a visit finds it in the same cache line. */
#ifndef WATCH_SCAN_CLAUSE_H
#define WATCH_SCAN_CLAUSE_H

#include "util/literal.h"

enum { WATCHED_LITERALS = 2, MAX_GLUE = 0xffff, JUST_USED = 31 };

struct clause {
  uint32_t size;
  unsigned glue : 16;    /* learned clauses: the fewest decision levels it has spanned, less one */
  unsigned recency : 5;  /* JUST_USED when analysis meets it, and one less after each reduction */
  unsigned learned : 1;  /* implied by the others, so that it may be dropped */
  unsigned garbage : 1;  /* deleted, and waiting for the next collection */
  unsigned backward : 1; /* Middle-Out's direction */
  unsigned vivified : 1; /* tried in the current cycle of vivification */
  unsigned compared : 1; /* subsumption has tried it against the other clauses */
  uint32_t position;     /* where the next scan starts, among the unwatched literals */
  literal literals[];
};

static inline uint32_t unwatched_size(const struct clause *clause) {
  return clause->size - WATCHED_LITERALS;
}

#endif
