/* The propagation loops that race. All work on the trail of an engine, so that decisions,
 * assignments and backtracking cost each the same. Only the library's use its clauses. */
#ifndef BENCH_LOOPS_H
#define BENCH_LOOPS_H

#include "clauses.h"

struct visits {
  uint64_t blocked, unblocked, checks;
};

/* One search by one loop. */
struct runner {
  struct engine *engine;
  void *store; /* the clauses and watches of a loop that has its own */
  struct visits visits;
};

/* Propagates to a fixed point, and returns false on a conflict. */
typedef bool propagation(struct runner *runner);

struct loop {
  const char *name;
  watch_scan_kind scan;
  void (*load)(struct runner *runner, const struct clause_list *frozen);
  void (*unload)(struct runner *runner); /* may be null */
  propagation *timed;
  propagation *counted;       /* does the same, and adds up the visits */
  bool (*is_available)(void); /* null if it runs on every processor */
};

/* Each list ends with a loop that has no name. */
extern const struct loop library_loops[], plain_loops[], finder_loops[];
extern const struct loop ternary_loops[], header_loops[], across_loops[];

/* library.c, for other loops on the engine's clauses. */
void attach_clause(struct engine *engine, struct span clause);
void load_engine(struct runner *runner, const struct clause_list *frozen);
void add_visits(struct runner *runner, uint64_t tested, uint64_t opened);
bool count_library(struct runner *runner);

#endif
