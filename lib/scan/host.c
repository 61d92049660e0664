/* The scan that the host has registered. It is called through a pointer, and is not trusted: what
 * it finds is tested, and so is all the rest when it finds nothing. */
#include "scan/host.h"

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

size_t watch__run_host_scan(struct host_scan *host, watch_scan_finder *find, void *context,
                            size_t size, watch_scan_cursor *cursor) {
  if (!host->fault) {
    struct finder finder = {find, context, size, NULL};
    const watch_scan_list list = {size, is_acceptable, NULL, &finder};
    size_t found = host->function(host->context, &list, cursor);
    host->fault = judge(&finder, found, cursor);
    if (!host->fault) return found;
  }
  *cursor = (watch_scan_cursor){0};
  return find(context, 0, size, false);
}
