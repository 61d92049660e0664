/* RestoreState only ever moves forward, so it checks each literal once per branch, and pays for
 * that with an undo log: backtracking puts each position back to where it was.
 *
 * Invariant: the unwatched literals before a clause's position are false. */
#ifndef WATCH_SCAN_RESTORE_H
#define WATCH_SCAN_RESTORE_H

#include "scan/scan.h"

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

/* `owner` names the clause in the log, and `level` is the current decision level. */
static ALWAYS_INLINE size_t scan_restore(struct scanner *scanner, struct clause *clause,
                                         struct memory *memory, position_log *log, uint32_t owner,
                                         uint32_t level) {
  struct saved_position saved = {owner, clause->position, level};
  size_t found = scan_clause(WATCH_SCAN_RESTORE, scanner, clause);
  if (found != WATCH_SCAN_NONE) log_position(memory, log, saved);
  return found;
}

#endif
