/* The solver's use of the scans in watch_scan.h: the table of strategies, and what they share.
 *
 * A scan looks at the literals behind the watched ones and returns the index, among those, of one
 * that is not false. The caller then swaps that literal with the false watched one, so every place
 * that a scan has passed or returned holds a false literal until the search backtracks. */
#ifndef WATCH_SCAN_SCAN_H
#define WATCH_SCAN_SCAN_H

#include "search/watches.h"
#include "watch_scan.h"

struct engine;

/* A scan's view of one round of propagation. */
struct scanner {
  struct engine *engine;
  const truth *values;
  const literal *literals; /* the unwatched ones of the clause in hand */
  uint64_t checks;
};

/* A watch_scan_finder on a scanner. Not ALWAYS_INLINE, which gcc -Og refuses through a pointer. */
static inline size_t find_not_false(void *context, size_t from, size_t to, bool backward) {
  struct scanner *scanner = context;
  for (size_t step = 0; from + step < to; step++) {
    size_t index = backward ? to - 1 - step : from + step;
    scanner->checks++;
    if (scanner->values[scanner->literals[index]] != IS_FALSE) return index;
  }
  return WATCH_SCAN_NONE;
}

static inline uint32_t unwatched_size(const struct clause *clause) {
  return clause->size - WATCHED_LITERALS;
}

/* Stores only as much of the cursor as the kind will read again. */
static ALWAYS_INLINE size_t scan_clause(watch_scan_kind kind, struct scanner *scanner,
                                        struct clause *clause) {
  watch_scan_cursor cursor = {clause->position, clause->backward};
  size_t found = watch_scan_take(kind, find_not_false, scanner, unwatched_size(clause), &cursor);
  if (kind != WATCH_SCAN_NOSTATE && found != WATCH_SCAN_NONE)
    clause->position = (uint32_t)cursor.position;
  if (kind == WATCH_SCAN_MIDDLEOUT) clause->backward = cursor.backward;
  return found;
}

typedef size_t scan_function(struct scanner *scanner, struct clause *clause);

/* A row of the table, which is consulted once per round of propagation. */
struct strategy {
  bool (*propagate)(struct engine *engine, uint64_t tick_limit);
  void (*backtrack)(struct engine *engine, uint32_t level); /* null if there is nothing to undo */
};

/* A strategy is a watch_scan_kind, as are the choices of the option `scan`, or the host's own. */
enum { SCAN_BY_HOST = WATCH_SCAN_MIDDLEOUT + 1 };
const struct strategy *watch__strategy(uint32_t scan);

bool watch__propagate_nostate(struct engine *engine, uint64_t tick_limit);
bool watch__propagate_restore(struct engine *engine, uint64_t tick_limit);
bool watch__propagate_circular(struct engine *engine, uint64_t tick_limit);
bool watch__propagate_middleout(struct engine *engine, uint64_t tick_limit);
bool watch__propagate_by_host(struct engine *engine, uint64_t tick_limit);
void watch__restore_positions(struct engine *engine, uint32_t level);

/* Like watch_scan_take, with the host's scan. The result is right whatever that scan does. */
size_t watch__scan_by_host(struct engine *engine, watch_scan_finder *find, void *context,
                           size_t size, watch_scan_cursor *cursor);

/* An entry of one of RestoreState's undo logs, whose levels never fall. */
struct saved_position {
  uint32_t owner; /* a clause's reference, or the number of another kind of list */
  uint32_t position, level;
};

typedef VECTOR(struct saved_position) position_log;

/* A move at the root is never undone. */
static inline void log_position(struct memory *memory, position_log *log,
                                struct saved_position saved) {
  if (saved.level) PUSH(memory, *log, saved);
}

static inline bool has_undo_above(const position_log *log, uint32_t level) {
  return log->size && LAST(*log).level > level;
}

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
