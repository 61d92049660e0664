/* Circular's scan. It is the default, and so is tuned beyond what scan_clause does, but it finds
 * the same literal and counts the same checks.
 *
 * Invariant: a clause's position is that of an unwatched literal, and never their end. */
#ifndef WATCH_SCAN_CIRCULAR_H
#define WATCH_SCAN_CIRCULAR_H

#include <assert.h>

#include "scan/scan.h"

/* A watch_scan_finder on a scanner, forward only. Where a search ends is hard to predict, so this
 * takes three literals to a branch, and reads the last one again in place of any beyond it. Only
 * IS_FALSE is negative, so the `and` of some values is negative if all are false. */
static inline size_t find_by_threes(void *context, size_t from, size_t to, bool backward) {
  struct scanner *scanner = context;
  assert(!backward);
  (void)backward;
  for (size_t first = from; first < to; first += 3) {
    size_t second = first + (first + 1 < to);
    size_t third = second + (first + 2 < to);
    int one = (int)scanner->values[scanner->literals[first]];
    int two = one & scanner->values[scanner->literals[second]];
    int three = two & scanner->values[scanner->literals[third]];
    if (three < 0) continue;
    size_t found = first + (one < 0) + (two < 0);
    scanner->checks += found + 1 - from;
    return found;
  }
  scanner->checks += to - from;
  return WATCH_SCAN_NONE;
}

/* Compilers make a branch of the plain conditional, and short clauses defeat its prediction. */
static ALWAYS_INLINE uint32_t position_after(size_t index, size_t size) {
  return (uint32_t)((index + 1) & -(size_t)(index + 1 != size));
}

/* Most scans end at their first literal. If that is false, it is like a lost watch. */
static ALWAYS_INLINE size_t scan_circular_with(watch_scan_finder *find, struct scanner *scanner,
                                               struct clause *clause) {
  size_t size = unwatched_size(clause);
  watch_scan_cursor cursor = {clause->position, false};
  assert(cursor.position < size);
  scanner->checks++;
  if (scanner->values[scanner->literals[cursor.position]] == IS_FALSE &&
      !watch_scan_move(WATCH_SCAN_CIRCULAR, find, scanner, size, &cursor))
    return WATCH_SCAN_NONE;
  clause->position = position_after(cursor.position, size);
  return cursor.position;
}

static ALWAYS_INLINE size_t scan_circular(struct scanner *scanner, struct clause *clause) {
  return scan_circular_with(find_by_threes, scanner, clause);
}

#endif
