/* RestoreState only ever moves forward, so it checks each literal once per branch, and pays for
 * that with an undo log: backtracking puts each position back to where it was.
 *
 * Invariant: the unwatched literals before a clause's position are false. Collection redirects the
 * log's references. */
#include "scan/restore.h"

#include "search/propagate.h"

bool watch__propagate_restore(struct engine *engine, uint64_t tick_limit) {
  return propagate_with(engine, scan_restore, tick_limit);
}

void watch__restore_positions(struct engine *engine, uint32_t level) {
  struct scanning *scanning = &engine->scanning;
  while (has_undo_above(&scanning->undo, level)) {
    struct saved_position saved = POP(scanning->undo);
    struct clause *clause = clause_at(&engine->arena, saved.owner);
    /* A clause that was shortened meanwhile has already started afresh. */
    clause->position = min32(clause->position, saved.position);
  }
}
