/* RestoreState only ever moves forward, so it checks each literal once per branch, and pays for
 * that with an undo log: backtracking puts each position back to where it was.
 *
 * Invariant: the unwatched literals before a clause's position are false. The log's levels never
 * fall, and a move at the root is not logged. Collection redirects the log's references. */
#include "search/propagate.h"

static ALWAYS_INLINE uint32_t scan_restore(struct scanner *scanner, struct clause *clause) {
  uint32_t found = scan_up(scanner, clause, clause->position, clause->size);
  if (found == NOT_FOUND) return NOT_FOUND;
  struct engine *engine = scanner->engine;
  if (engine->trail.level) {
    clause_ref ref = (clause_ref)((const uint32_t *)clause - engine->arena.words.at);
    struct saved_position saved = {ref, clause->position, engine->trail.level};
    PUSH(&engine->memory, engine->scanning.undo, saved);
  }
  clause->position = found + 1;
  return found;
}

bool watch_propagate_restore(struct engine *engine, uint64_t tick_limit) {
  return propagate_with(engine, scan_restore, tick_limit);
}

void watch_restore_positions(struct engine *engine, uint32_t level) {
  struct scanning *scanning = &engine->scanning;
  while (scanning->undo.size && LAST(scanning->undo).level > level) {
    struct saved_position saved = POP(scanning->undo);
    struct clause *clause = clause_at(&engine->arena, saved.ref);
    /* A clause that was shortened meanwhile has already started afresh. */
    clause->position = min32(clause->position, saved.position);
  }
}
