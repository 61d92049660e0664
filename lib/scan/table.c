/* The table of strategies, and changing from one to another. */
#include "search/engine.h"

const struct strategy *watch_strategy(uint32_t scan) {
  static const struct strategy strategies[] = {
      [WATCH_SCAN_NOSTATE] = {watch_propagate_nostate, NULL},
      [WATCH_SCAN_RESTORE] = {watch_propagate_restore, watch_restore_positions},
      [WATCH_SCAN_CIRCULAR] = {watch_propagate_circular, NULL},
      [WATCH_SCAN_MIDDLEOUT] = {watch_propagate_middleout, NULL},
      [SCAN_BY_HOST] = {watch_propagate_by_host, NULL},
  };
  assert(scan < sizeof strategies / sizeof *strategies);
  return &strategies[scan];
}

/* RestoreState takes all before a clause's position to be false, which no other scan maintains. */
void watch_select_scan(struct engine *engine) {
  uint32_t scan = engine->host.scan ? SCAN_BY_HOST : engine->options.scan;
  if (engine->scanning.scan == scan) return;
  watch_backtrack(engine, 0);
  FOR_CLAUSES_FROM(ref, &engine->arena, 0) { clause_at(&engine->arena, ref)->position = 0; }
  engine->scanning.scan = scan;
  watch_rescan_constraints(engine);
}
