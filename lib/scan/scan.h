/* The scans: four ways to search a clause for a new literal to watch, after Gent, "Optimal
 * Implementation of Watched Literals and More General Techniques", JAIR 48, 2013.
 *
 * A scan looks at the literals behind the two watched ones and returns the index of one that is
 * not false, or NOT_FOUND. The caller then swaps that literal with the false watched one, so every
 * place that a scan has passed or returned holds a false literal until the search backtracks. */
#ifndef WATCH_SCAN_SCAN_H
#define WATCH_SCAN_SCAN_H

#include "search/watches.h"

struct engine;

enum { NOT_FOUND = 0 };

/* A scan's view of one round of propagation. */
struct scanner {
  struct engine *engine;
  const truth *values;
  uint64_t checks;
};

typedef uint32_t scan_function(struct scanner *scanner, struct clause *clause);

/* The first index in [from, to) whose literal is not false. */
static ALWAYS_INLINE uint32_t scan_up(struct scanner *scanner, const struct clause *clause,
                                      uint32_t from, uint32_t to) {
  for (uint32_t i = from; i < to; i++) {
    scanner->checks++;
    if (scanner->values[clause->literals[i]] != IS_FALSE) return i;
  }
  return NOT_FOUND;
}

/* The last index in [from, to) whose literal is not false. */
static ALWAYS_INLINE uint32_t scan_down(struct scanner *scanner, const struct clause *clause,
                                        uint32_t from, uint32_t to) {
  for (uint32_t i = to; i > from; i--) {
    scanner->checks++;
    if (scanner->values[clause->literals[i - 1]] != IS_FALSE) return i - 1;
  }
  return NOT_FOUND;
}

/* A row of the table, which is consulted once per round of propagation. */
struct strategy {
  bool (*propagate)(struct engine *engine, uint64_t tick_limit);
  void (*backtrack)(struct engine *engine, uint32_t level); /* null if there is nothing to undo */
};

/* In the order of the choices of the option `scan`. */
enum scan_option { SCAN_NOSTATE, SCAN_RESTORE, SCAN_CIRCULAR, SCAN_MIDDLEOUT };
const struct strategy *watch_strategy(uint32_t scan);

bool watch_propagate_nostate(struct engine *engine, uint64_t tick_limit);
bool watch_propagate_restore(struct engine *engine, uint64_t tick_limit);
bool watch_propagate_circular(struct engine *engine, uint64_t tick_limit);
bool watch_propagate_middleout(struct engine *engine, uint64_t tick_limit);
void watch_restore_positions(struct engine *engine, uint32_t level);

/* An entry of RestoreState's undo log. */
struct saved_position {
  clause_ref ref;
  uint32_t position, level;
};

/* A watch on its way to a list that was full. */
struct waiting_watch {
  literal literal;
  struct watch watch;
};

struct scanning {
  uint32_t scan;      /* the strategy that the clauses' positions belong to */
  clause_ref ignored; /* a clause that is not to propagate, or NO_CLAUSE */
  VECTOR(struct saved_position) undo;
  VECTOR(struct waiting_watch) waiting;
};

/* Takes up the strategy that the option `scan` names. */
void watch_select_scan(struct engine *engine);

#endif
