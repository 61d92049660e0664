/* Scans for any backtracking search, after Gent, "Optimal Implementation of Watched Literals and
 * More General Techniques", JAIR 48, 2013. This header stands alone, and needs no library.
 *
 * A search watches an acceptable element of a list, and scans for another when that one is lost.
 * The test must be monotone: an element that is unacceptable at a node of the search stays so in
 * all nodes below. And the search must scan for each lost watch before it goes deeper, unless it
 * backtracks first. Then a scan fails only if there is nothing to find, and no watch needs
 * attention after backtracking, apart from RestoreState's undoing.
 *
 * Nothing here allocates. With a constant kind and test, the compiler inlines both. */
#ifndef WATCH_SCAN_H
#define WATCH_SCAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __GNUC__
#define WATCH_SCAN_INLINE static inline __attribute__((always_inline))
#else
#define WATCH_SCAN_INLINE static inline
#endif

/* The index of no element. */
#define WATCH_SCAN_NONE SIZE_MAX

#ifdef __cplusplus
extern "C" {
#endif

typedef enum watch_scan_kind {
  WATCH_SCAN_NOSTATE,  /* starts at the front every time */
  WATCH_SCAN_RESTORE,  /* goes on to the end; backtracking must put the cursor back */
  WATCH_SCAN_CIRCULAR, /* goes on to the end, and then from the front */
  WATCH_SCAN_MIDDLEOUT /* goes on in its last direction, and then turns to the other side */
} watch_scan_kind;

typedef struct watch_scan_list {
  size_t size;
  bool (*acceptable)(void *context, size_t index);
  void (*swap)(void *context, size_t a, size_t b); /* needed only for several watches */
  void *context;
} watch_scan_list;

/* All that a scan remembers of one list. */
typedef struct watch_scan_cursor {
  size_t position;
  bool backward; /* Middle-Out's direction */
} watch_scan_cursor;

/* ---- The four scans ----
 * The rest is written on these, and so is the solver. Use them directly for a list that can be
 * searched faster than one test at a time. */

/* The first acceptable index in [from, to), the last if `backward`, or WATCH_SCAN_NONE. */
typedef size_t watch_scan_finder(void *context, size_t from, size_t to, bool backward);

/* Searches the indexes below `size`, given that the last scan stopped at [stop, resume), which
 * holds nothing acceptable and may be empty. */
WATCH_SCAN_INLINE size_t watch_scan_search(watch_scan_kind kind, watch_scan_finder *find,
                                           void *context, size_t stop, size_t resume, size_t size,
                                           bool *backward) {
  if (kind == WATCH_SCAN_NOSTATE) return find(context, 0, size, false);
  if (kind == WATCH_SCAN_MIDDLEOUT) {
    size_t found = *backward ? find(context, 0, stop, true) : find(context, resume, size, false);
    if (found != WATCH_SCAN_NONE) return found;
    *backward = !*backward;
    return *backward ? find(context, 0, stop, true) : find(context, resume, size, false);
  }
  size_t found = find(context, resume, size, false);
  if (found != WATCH_SCAN_NONE || kind == WATCH_SCAN_RESTORE) return found;
  return find(context, 0, stop, false);
}

/* For a cursor on the watched element, which is lost. Moves it to another, or fails and stays. */
WATCH_SCAN_INLINE bool watch_scan_move(watch_scan_kind kind, watch_scan_finder *find, void *context,
                                       size_t size, watch_scan_cursor *cursor) {
  size_t found = watch_scan_search(kind, find, context, cursor->position, cursor->position + 1,
                                   size, &cursor->backward);
  if (found != WATCH_SCAN_NONE) cursor->position = found;
  return found != WATCH_SCAN_NONE;
}

/* For a cursor in a gap, from 0 to `size`, between unwatched elements. The caller must put the lost
 * element in the place of the one that is found, since the cursor moves past that place. */
WATCH_SCAN_INLINE size_t watch_scan_take(watch_scan_kind kind, watch_scan_finder *find,
                                         void *context, size_t size, watch_scan_cursor *cursor) {
  size_t found = watch_scan_search(kind, find, context, cursor->position, cursor->position, size,
                                   &cursor->backward);
  if (found != WATCH_SCAN_NONE)
    cursor->position = kind == WATCH_SCAN_MIDDLEOUT && cursor->backward ? found : found + 1;
  return found;
}

/* The elements of a list from `first` on, as the context of the finder below. */
typedef struct watch_scan_tail {
  const watch_scan_list *list;
  size_t first;
} watch_scan_tail;

WATCH_SCAN_INLINE size_t watch_scan_find_in_tail(void *context, size_t from, size_t to,
                                                 bool backward) {
  const watch_scan_tail *tail = (const watch_scan_tail *)context;
  for (size_t step = 0; from + step < to; step++) {
    size_t index = backward ? to - 1 - step : from + step;
    if (tail->list->acceptable(tail->list->context, tail->first + index)) return index;
  }
  return WATCH_SCAN_NONE;
}

/* ---- One watch ----
 * The cursor's position is the watched element. The list is never reordered. */

/* Watches the first acceptable element. Returns false if there is none. */
WATCH_SCAN_INLINE bool watch_scan_first(const watch_scan_list *list, watch_scan_cursor *cursor) {
  watch_scan_tail all = {list, 0};
  size_t found = watch_scan_find_in_tail(&all, 0, list->size, false);
  cursor->position = found == WATCH_SCAN_NONE ? 0 : found;
  cursor->backward = false;
  return found != WATCH_SCAN_NONE;
}

/* Call this when the watched element has become unacceptable. Returns false, and leaves the watch
 * where it is, if all are. */
WATCH_SCAN_INLINE bool watch_scan_next(watch_scan_kind kind, const watch_scan_list *list,
                                       watch_scan_cursor *cursor) {
  watch_scan_tail all = {list, 0};
  return watch_scan_move(kind, watch_scan_find_in_tail, &all, list->size, cursor);
}

/* ---- Several watches ----
 * The first `watches` elements are the watched ones, and are kept so by swapping. */

/* Brings acceptable elements to the front, and returns how many: `watches` unless there
 * are fewer. */
WATCH_SCAN_INLINE size_t watch_scan_gather(const watch_scan_list *list, size_t watches,
                                           watch_scan_cursor *cursor) {
  size_t gathered = 0;
  for (size_t index = 0; index < list->size && gathered < watches; index++) {
    if (!list->acceptable(list->context, index)) continue;
    if (index != gathered) list->swap(list->context, gathered, index);
    gathered++;
  }
  cursor->position = 0;
  cursor->backward = false;
  return gathered;
}

/* Call this for each watched element that has become unacceptable; `lost` is its index. Swaps an
 * acceptable one into its place, or returns false if no unwatched element is acceptable. Further
 * scans on that branch would then fail too, at the cost of a pass each, and may be left out. */
WATCH_SCAN_INLINE bool watch_scan_replace(watch_scan_kind kind, const watch_scan_list *list,
                                          size_t watches, size_t lost, watch_scan_cursor *cursor) {
  if (list->size <= watches) return false;
  watch_scan_tail unwatched = {list, watches};
  size_t found =
      watch_scan_take(kind, watch_scan_find_in_tail, &unwatched, list->size - watches, cursor);
  if (found != WATCH_SCAN_NONE) list->swap(list->context, lost, watches + found);
  return found != WATCH_SCAN_NONE;
}

/* ---- RestoreState's log ----
 * Save a cursor before each scan, take a mark before each decision, and undo to that mark on
 * backtracking. One log serves any number of lists. With one scan for each lost watch, a list takes
 * at most as many entries as it has elements. */

typedef struct watch_scan_saved {
  watch_scan_cursor *cursor;
  size_t position;
} watch_scan_saved;

/* The entries are the caller's, who may move them to a larger array at any time. */
typedef struct watch_scan_log {
  watch_scan_saved *entries;
  size_t room, size;
} watch_scan_log;

/* Returns false, and saves nothing, if the log is full. */
WATCH_SCAN_INLINE bool watch_scan_save(watch_scan_log *log, watch_scan_cursor *cursor) {
  if (log->size == log->room) return false;
  log->entries[log->size].cursor = cursor;
  log->entries[log->size++].position = cursor->position;
  return true;
}

WATCH_SCAN_INLINE size_t watch_scan_mark(const watch_scan_log *log) { return log->size; }

WATCH_SCAN_INLINE void watch_scan_undo(watch_scan_log *log, size_t mark) {
  while (log->size > mark) {
    log->size--;
    log->entries[log->size].cursor->position = log->entries[log->size].position;
  }
}

/* ---- A scan of one's own, for watch_set_scan ---- */

/* Returns the index of an acceptable element, or WATCH_SCAN_NONE if there is none. The list holds
 * the candidates for one watch, and cannot be swapped. The cursor is kept with the list; its
 * position must stay in 0..size, and the solver may set it to another such value between calls. */
typedef size_t watch_scan_function(void *context, const watch_scan_list *list,
                                   watch_scan_cursor *cursor);

#ifdef __cplusplus
}
#endif

#endif
