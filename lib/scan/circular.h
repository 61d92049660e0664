/* Circular (Gent, JAIR 2013) goes on from where it last stopped and wraps round at the end. It
 * undoes nothing on backtracking, and over a whole tree makes at most two checks per literal and
 * branch. It is the default, and so is tuned beyond what scan_clause does, but it finds the same
 * literal and counts the same checks.
 *
 * Invariant: a clause's position is that of an unwatched literal, and never their end. */
#ifndef WATCH_SCAN_CIRCULAR_H
#define WATCH_SCAN_CIRCULAR_H

#include <assert.h>

#include "scan/scan.h"

/* Where a scan ends is hard to predict, so literals are read three to a branch. Two and five were
 * slower, and four made no difference. */
enum { GLANCE = 3 };

/* From this size on, two straight runs cost less than wrapping each index. */
enum { LONG_LIST = 32 };

/* Brings an index below twice the size into the list. Compilers turn plainer ways of saying this
 * into a branch, which is often mispredicted on short clauses. */
static ALWAYS_INLINE size_t wrapped(size_t index, size_t size) {
  size_t less = index - size;
  return less < index ? less : index;
}

/* Whether one of three literals is not false. If so, `passed` counts the false ones before it. Only
 * IS_FALSE is negative, so the `and` of some values is negative if all are false. */
static ALWAYS_INLINE bool glance(const struct scanner *scanner, size_t first, size_t second,
                                 size_t third, size_t *passed) {
  int one = (int)scanner->values[scanner->literals[first]];
  int two = one & scanner->values[scanner->literals[second]];
  int three = two & scanner->values[scanner->literals[third]];
  *passed = (size_t)(one < 0) + (two < 0);
  return three >= 0;
}

/* The same for three literals from `first` on, wrapping at the end. In a very short list it reads
 * some twice. */
static ALWAYS_INLINE bool glance_round(const struct scanner *scanner, size_t size, size_t first,
                                       size_t *passed) {
  size_t second = wrapped(first + 1, size);
  return glance(scanner, first, second, wrapped(second + 1, size), passed);
}

/* A watch_scan_finder on a scanner, forward only, which counts no checks. It reads the last literal
 * again in place of any beyond it. */
static inline size_t find_by_glances(void *scanner, size_t from, size_t to, bool backward) {
  assert(!backward);
  (void)backward;
  for (size_t first = from, passed; first < to; first += GLANCE) {
    size_t second = first + (first + 1 < to);
    if (glance(scanner, first, second, second + (first + 2 < to), &passed)) return first + passed;
  }
  return WATCH_SCAN_NONE;
}

/* How many literals from `start` on are false, given that those of the first glance are. */
static ALWAYS_INLINE size_t count_false(watch_scan_finder *find, struct scanner *scanner,
                                        size_t size, size_t start) {
  if (UNLIKELY(size >= LONG_LIST)) {
    bool backward = false;
    size_t found = watch_scan_search(WATCH_SCAN_CIRCULAR, find, scanner, start, start + GLANCE,
                                     size, &backward);
    return found == WATCH_SCAN_NONE ? size : wrapped(found + size - start, size);
  }
  for (size_t seen = GLANCE, passed; seen < size; seen += GLANCE)
    if (glance_round(scanner, size, wrapped(start + seen, size), &passed)) return seen + passed;
  return size;
}

/* `find` searches long clauses. The checks are those that one literal at a time would take. */
static ALWAYS_INLINE size_t scan_circular_with(watch_scan_finder *find, struct scanner *scanner,
                                               struct clause *clause) {
  const size_t size = unwatched_size(clause);
  const size_t start = clause->position;
  assert(start < size);
  size_t passed;
  if (SOMETIMES(!glance_round(scanner, size, start, &passed))) {
    passed = count_false(find, scanner, size, start);
    if (passed == size) {
      scanner->checks += size;
      return WATCH_SCAN_NONE;
    }
  }
  scanner->checks += passed + 1;
  uint32_t found = (uint32_t)wrapped(start + passed, size);
  clause->position = (uint32_t)wrapped((size_t)found + 1, size);
  return found;
}

static ALWAYS_INLINE size_t scan_circular(struct scanner *scanner, struct clause *clause) {
  return scan_circular_with(find_by_glances, scanner, clause);
}

#endif
