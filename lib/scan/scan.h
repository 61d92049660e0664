/* The scans of watch_scan.h as they apply to clauses: what the four of them share.
 *
 * A scan looks at the literals behind the watched ones and returns the index, among those, of one
 * that is not false. The caller then swaps that literal with the false watched one, so every place
 * that a scan has skipped or returned holds a false literal until the search backtracks. */
#ifndef WATCH_SCAN_SCAN_H
#define WATCH_SCAN_SCAN_H

#include "scan/clause.h"
#include "watch_scan.h"

/* A scan's view of one call of propagation. */
struct scanner {
  void *context; /* of whoever propagates */
  const truth *values;
  const literal *literals; /* the unwatched ones of the clause in hand */
  uint64_t checks;
};

/* A watch_scan_finder on a scanner. Not ALWAYS_INLINE, which gcc -Og refuses through a pointer. */
static inline size_t find_not_false(void *context, size_t from, size_t to, bool backward) {
  struct scanner *scanner = context;
  for (size_t step = 0; from + step < to; step++) {
    size_t index = backward ? to - 1 - step : from + step;
    scanner->checks++;
    if (scanner->values[scanner->literals[index]] != IS_FALSE) return index;
  }
  return WATCH_SCAN_NONE;
}

/* Stores only as much of the cursor as the kind will read again. */
static ALWAYS_INLINE size_t scan_clause(watch_scan_kind kind, struct scanner *scanner,
                                        struct clause *clause) {
  watch_scan_cursor cursor = {clause->position, clause->backward};
  size_t found = watch_scan_take(kind, find_not_false, scanner, unwatched_size(clause), &cursor);
  if (kind != WATCH_SCAN_NOSTATE && found != WATCH_SCAN_NONE)
    clause->position = (uint32_t)cursor.position;
  if (kind == WATCH_SCAN_MIDDLEOUT) clause->backward = cursor.backward;
  return found;
}

typedef size_t scan_function(struct scanner *scanner, struct clause *clause);

#endif
