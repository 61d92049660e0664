/* The ways of keeping watches that the theorems are about. */
#include "theorems/search.h"

static size_t at_cursor(const struct search *search, size_t watch) {
  return search->cursors[watch].position;
}

static size_t at_front(const struct search *search, size_t watch) {
  (void)search;
  return watch;
}

/* ---- The toolkit ---- */

static bool next(struct search *search, size_t watch) {
  return watch_scan_next(search->setup.kind, &search->list, &search->cursors[watch]);
}

static bool replace(struct search *search, size_t watch) {
  return watch_scan_replace(search->setup.kind, &search->list, search->setup.watches, watch,
                            &search->cursors[0]);
}

static bool scan_one(struct search *search, size_t watch) { return counted(next, search, watch); }

static bool scan_several(struct search *search, size_t watch) {
  return counted(replace, search, watch);
}

const struct method one_watch = {scan_one, at_cursor};
const struct method several_watches = {scan_several, at_front};

/* ---- Appendices B and C ---- */

static bool scan_forward_first(struct search *search, size_t watch) {
  search->cursors[watch].backward = false;
  return counted(next, search, watch);
}

static bool scan_past_other(struct search *search, size_t watch) {
  watch_scan_cursor before = search->cursors[watch];
  if (!counted(next, search, watch)) return false;
  if (at_cursor(search, 0) != at_cursor(search, 1)) return true;
  search->disturbed = true;
  if (counted(next, search, watch)) return true;
  search->cursors[watch] = before;
  return false;
}

const struct method fixed_direction = {scan_forward_first, at_cursor};
const struct method two_pointers = {scan_past_other, at_cursor};

/* ---- As printed, but never outside the list ---- */

/* Procedure 1 ends a failed scan at the end of the list. */
static bool scan_and_drift(struct search *search, size_t watch) {
  if (counted(next, search, watch)) return true;
  search->cursors[watch].position = search->list.size - 1;
  return false;
}

/* Procedure 3 ends a failed scan by checking the element that it started from. */
static bool next_or_same(struct search *search, size_t watch) {
  return next(search, watch) || search->list.acceptable(search, at_cursor(search, watch));
}

static bool scan_full_circle(struct search *search, size_t watch) {
  return counted(next_or_same, search, watch);
}

/* Procedure 4 has all watches but the last at the front, and a pointer into the rest. */
static size_t at_front_or_pointer(const struct search *search, size_t watch) {
  return watch + 1 < search->setup.watches ? watch : watch + at_cursor(search, 0);
}

static bool swap_and_circle(struct search *search, size_t watch) {
  size_t last = search->setup.watches - 1;
  search->list.swap(search, at_front_or_pointer(search, watch), at_front_or_pointer(search, last));
  watch_scan_tail rest = {&search->list, last};
  return watch_scan_move(WATCH_SCAN_CIRCULAR, watch_scan_find_in_tail, &rest,
                         search->list.size - last, &search->cursors[0]);
}

static bool scan_after_swap(struct search *search, size_t watch) {
  return counted(swap_and_circle, search, watch);
}

const struct method procedure_1 = {scan_and_drift, at_cursor};
const struct method procedure_3 = {scan_full_circle, at_cursor};
const struct method procedure_4 = {scan_after_swap, at_front_or_pointer};
