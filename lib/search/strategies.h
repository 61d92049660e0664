/* The table of strategies: one instance of the loop in propagate.h for each scan. */
#ifndef WATCH_SEARCH_STRATEGIES_H
#define WATCH_SEARCH_STRATEGIES_H

#include "scan/restore.h"
#include "search/watches.h"

struct engine;

/* A row of the table, which is consulted once per call of propagation. */
struct strategy {
  bool (*propagate)(struct engine *engine, uint64_t tick_limit);
  void (*backtrack)(struct engine *engine, uint32_t level); /* null if there is nothing to undo */
};

/* A strategy is a watch_scan_kind, as are the choices of the option `scan`, or the host's own. */
enum { SCAN_BY_HOST = WATCH_SCAN_MIDDLEOUT + 1 };
const struct strategy *watch__strategy(uint32_t scan);

/* Like watch_scan_take, with the host's scan. A wrong result of that one stops the solve. */
size_t watch__scan_by_host(struct engine *engine, watch_scan_finder *find, void *context,
                           size_t size, watch_scan_cursor *cursor);

/* A watch on its way to a list that was full. */
struct waiting_watch {
  literal literal;
  struct watch watch;
};

struct scanning {
  uint32_t scan;      /* the strategy that the clauses' positions belong to */
  clause_ref ignored; /* a clause that is not to propagate, or NO_CLAUSE */
  position_log undo;
  VECTOR(struct waiting_watch) waiting;
};

/* Takes up the host's scan, or else the one that the option `scan` names. */
void watch__select_scan(struct engine *engine);

#endif
