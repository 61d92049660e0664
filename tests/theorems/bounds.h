/* The most checks that a scan makes in one segment, as in the table of doc/scans.md.
 *
 * N is the paper's: the number of unwatched elements, plus one. */
#ifndef THEOREMS_BOUNDS_H
#define THEOREMS_BOUNDS_H

#include <watch_scan.h>

/* For watches that are kept at the front of their list, as the solver's are. */
static inline size_t most_checks(watch_scan_kind kind, size_t n) {
  if (n == 1) return 0;
  if (kind == WATCH_SCAN_NOSTATE) return (n - 1) * (n + 2) / 2;
  if (kind == WATCH_SCAN_RESTORE) return n - 1;
  return kind == WATCH_SCAN_CIRCULAR ? 2 * n - 2 : 3 * n - 4;
}

/* With one watch that stays in its place, NoState also checks the lost element. */
static inline size_t most_checks_in_place(watch_scan_kind kind, size_t n) {
  return most_checks(kind, n) + (kind == WATCH_SCAN_NOSTATE ? n : 0);
}

#endif
