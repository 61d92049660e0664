/* RestoreState's scan, which unlike the other three needs the engine, for its log. */
#ifndef WATCH_SCAN_RESTORE_H
#define WATCH_SCAN_RESTORE_H

#include "search/engine.h"

static ALWAYS_INLINE size_t scan_restore(struct scanner *scanner, struct clause *clause) {
  struct engine *engine = scanner->engine;
  clause_ref ref = (clause_ref)((const uint32_t *)clause - engine->arena.words.at);
  struct saved_position saved = {ref, clause->position, engine->trail.level};
  size_t found = scan_clause(WATCH_SCAN_RESTORE, scanner, clause);
  if (found != WATCH_SCAN_NONE) log_position(&engine->memory, &engine->scanning.undo, saved);
  return found;
}

#endif
