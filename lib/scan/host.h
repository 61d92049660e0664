/* A scan that the host has registered. */
#ifndef WATCH_SCAN_HOST_H
#define WATCH_SCAN_HOST_H

#include "watch_scan.h"

struct host_scan {
  watch_scan_function *function; /* null if there is none */
  void *context;
  const char *fault; /* what it has done wrong in this solve, or null */
};

/* Like watch_scan_take. The result is right whatever the host's function does: once that is at
 * fault, a plain scan takes its place. */
size_t watch__run_host_scan(struct host_scan *host, watch_scan_finder *find, void *context,
                            size_t size, watch_scan_cursor *cursor);

#endif
