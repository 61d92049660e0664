/* Circular's scan. It is the default, and so is tuned beyond what scan_clause does, but it finds
 * the same literal and counts the same checks.
 *
 * Invariant: a clause's position is that of an unwatched literal, and never their end. */
#ifndef WATCH_SCAN_CIRCULAR_H
#define WATCH_SCAN_CIRCULAR_H

#include <assert.h>

#include "scan/scan.h"

/* Where a scan ends is hard to predict, so this many literals are all read, and share one branch.
 * 2 and 5 were slower, and 4 was level. Only IS_FALSE is negative, so the `and` of some values is
 * negative if all are false. */
enum { GLANCE = 3 };

/* Brings an index below twice the size into the list. Compilers turn plainer ways of saying this
 * into a branch, which short clauses defeat. */
static ALWAYS_INLINE size_t wrapped(size_t index, size_t size) {
  size_t less = index - size;
  return less < index ? less : index;
}

/* A watch_scan_finder on a scanner, forward only, which counts no checks. It reads the last literal
 * again in place of any beyond it. */
static inline size_t find_by_threes(void *context, size_t from, size_t to, bool backward) {
  const struct scanner *scanner = context;
  assert(!backward);
  (void)backward;
  for (size_t first = from; first < to; first += 3) {
    size_t second = first + (first + 1 < to);
    size_t third = second + (first + 2 < to);
    int one = (int)scanner->values[scanner->literals[first]];
    int two = one & scanner->values[scanner->literals[second]];
    int three = two & scanner->values[scanner->literals[third]];
    if (three >= 0) return first + (one < 0) + (two < 0);
  }
  return WATCH_SCAN_NONE;
}

/* Most scans end within a glance from the position, which goes round a short clause more than once.
 * The others go on with `find`. The checks are those that one literal at a time would take. */
static ALWAYS_INLINE size_t scan_circular_with(watch_scan_finder *find, struct scanner *scanner,
                                               struct clause *clause) {
  const size_t size = unwatched_size(clause);
  const size_t start = clause->position;
  assert(start < size);
  size_t passed = 0;
  int all = (int)scanner->values[scanner->literals[start]];
  for (size_t step = 1, index = start; step < GLANCE; step++) {
    passed += all < 0;
    index = wrapped(index + 1, size);
    all &= scanner->values[scanner->literals[index]];
  }
  if (all < 0) {
    bool backward = false;
    size_t later = size <= GLANCE ? WATCH_SCAN_NONE
                                  : watch_scan_search(WATCH_SCAN_CIRCULAR, find, scanner, start,
                                                      start + GLANCE, size, &backward);
    if (later == WATCH_SCAN_NONE) {
      scanner->checks += size;
      return WATCH_SCAN_NONE;
    }
    passed = wrapped(later + size - start, size);
  }
  scanner->checks += passed + 1;
  uint32_t found = (uint32_t)wrapped(start + passed, size);
  clause->position = (uint32_t)wrapped((size_t)found + 1, size);
  return found;
}

static ALWAYS_INLINE size_t scan_circular(struct scanner *scanner, struct clause *clause) {
  return scan_circular_with(find_by_threes, scanner, clause);
}

#endif
