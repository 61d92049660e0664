/* Instantiates propagation for each scan, and changes from one to another. */
#include "scan/circular.h"
#include "scan/middleout.h"
#include "scan/nostate.h"
#include "search/propagate.h"

size_t watch__scan_by_host(struct engine *engine, watch_scan_finder *find, void *context,
                           size_t size, watch_scan_cursor *cursor) {
  size_t found = watch__run_host_scan(&engine->host.scan, find, context, size, cursor);
  if (engine->host.scan.fault) stop_solve(&engine->host);
  return found;
}

/* Works on a copy, so that the loop's own scanner can stay in registers. */
static ALWAYS_INLINE size_t scan_clause_by_host(struct scanner *scanner, struct clause *clause) {
  struct scanner copy = *scanner;
  watch_scan_cursor cursor = {clause->position, clause->backward};
  size_t found =
      watch__scan_by_host(copy.context, find_not_false, &copy, unwatched_size(clause), &cursor);
  clause->position = (uint32_t)cursor.position;
  clause->backward = cursor.backward;
  scanner->checks = copy.checks;
  return found;
}

static bool propagate_nostate(struct engine *engine, uint64_t tick_limit) {
  return propagate_with(engine, scan_nostate, tick_limit);
}

static bool propagate_restore(struct engine *engine, uint64_t tick_limit) {
  return propagate_with(engine, scan_with_undo_log, tick_limit);
}

static bool propagate_circular(struct engine *engine, uint64_t tick_limit) {
  return propagate_with(engine, scan_circular, tick_limit);
}

static bool propagate_middleout(struct engine *engine, uint64_t tick_limit) {
  return propagate_with(engine, scan_middleout, tick_limit);
}

static bool propagate_by_host(struct engine *engine, uint64_t tick_limit) {
  return propagate_with(engine, scan_clause_by_host, tick_limit);
}

static void restore_positions(struct engine *engine, uint32_t level) {
  struct scanning *scanning = &engine->scanning;
  while (has_undo_above(&scanning->undo, level)) {
    struct saved_position saved = POP(scanning->undo);
    struct clause *clause = clause_at(&engine->arena, saved.owner);
    /* A clause that was shortened meanwhile has already started afresh. */
    clause->position = min32(clause->position, saved.position);
  }
}

const struct strategy *watch__strategy(uint32_t scan) {
  static const struct strategy strategies[] = {
      [WATCH_SCAN_NOSTATE] = {propagate_nostate, NULL},
      [WATCH_SCAN_RESTORE] = {propagate_restore, restore_positions},
      [WATCH_SCAN_CIRCULAR] = {propagate_circular, NULL},
      [WATCH_SCAN_MIDDLEOUT] = {propagate_middleout, NULL},
      [SCAN_BY_HOST] = {propagate_by_host, NULL},
  };
  assert(scan < sizeof strategies / sizeof *strategies);
  return &strategies[scan];
}

/* RestoreState takes all before a clause's position to be false, which no other scan maintains. */
void watch__select_scan(struct engine *engine) {
  if (is_scan_selected(engine)) return;
  watch__backtrack(engine, 0);
  FOR_CLAUSES_FROM(ref, &engine->arena, 0) { clause_at(&engine->arena, ref)->position = 0; }
  engine->scanning.scan = wanted_scan(engine);
  watch__rescan_constraints(engine);
}
