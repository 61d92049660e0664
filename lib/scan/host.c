/* The scan that the host has registered. It is called through a pointer, and is not believed: what
 * it finds is tested, and so is all the rest when it finds nothing. */
#include "search/propagate.h"

struct finder {
  watch_scan_finder *find;
  void *context;
  size_t size;
  const char *fault;
};

static bool is_acceptable(void *context, size_t index) {
  struct finder *finder = context;
  if (index < finder->size)
    return finder->find(finder->context, index, index + 1, false) != WATCH_SCAN_NONE;
  finder->fault = "tested an index outside the list";
  return false;
}

static const char *judge(struct finder *finder, size_t found, const watch_scan_cursor *cursor) {
  if (finder->fault) return finder->fault;
  if (cursor->position > finder->size) return "left its cursor outside the list";
  if (found == WATCH_SCAN_NONE)
    return finder->find(finder->context, 0, finder->size, false) == WATCH_SCAN_NONE
               ? NULL
               : "missed an acceptable element";
  if (found >= finder->size) return "returned an index outside the list";
  return is_acceptable(finder, found) ? NULL : "returned an unacceptable element";
}

/* After a fault the host's scan is left out, until the solve has come to a stop. */
size_t watch__scan_by_host(struct engine *engine, watch_scan_finder *find, void *context,
                           size_t size, watch_scan_cursor *cursor) {
  struct host *host = &engine->host;
  if (!host->scan_fault) {
    struct finder finder = {find, context, size, NULL};
    const watch_scan_list list = {size, is_acceptable, NULL, &finder};
    size_t found = host->scan(host->scan_context, &list, cursor);
    host->scan_fault = judge(&finder, found, cursor);
    if (!host->scan_fault) return found;
    stop_solve(host);
  }
  *cursor = (watch_scan_cursor){0};
  return find(context, 0, size, false);
}

/* Works on a copy, so that the loop's own scanner can stay in registers. */
static ALWAYS_INLINE size_t scan_by_host(struct scanner *scanner, struct clause *clause) {
  struct scanner copy = *scanner;
  watch_scan_cursor cursor = {clause->position, clause->backward};
  size_t found =
      watch__scan_by_host(copy.engine, find_not_false, &copy, unwatched_size(clause), &cursor);
  clause->position = (uint32_t)cursor.position;
  clause->backward = cursor.backward;
  scanner->checks = copy.checks;
  return found;
}

bool watch__propagate_by_host(struct engine *engine, uint64_t tick_limit) {
  return propagate_with(engine, scan_by_host, tick_limit);
}
