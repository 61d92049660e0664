/* The table of strategies, and changing from one to another. */
#include "search/engine.h"

const struct strategy *watch__strategy(uint32_t scan) {
  static const struct strategy strategies[] = {
      [WATCH_SCAN_NOSTATE] = {watch__propagate_nostate, NULL},
      [WATCH_SCAN_RESTORE] = {watch__propagate_restore, watch__restore_positions},
      [WATCH_SCAN_CIRCULAR] = {watch__propagate_circular, NULL},
      [WATCH_SCAN_MIDDLEOUT] = {watch__propagate_middleout, NULL},
      [SCAN_BY_HOST] = {watch__propagate_by_host, NULL},
  };
  assert(scan < sizeof strategies / sizeof *strategies);
  return &strategies[scan];
}

/* RestoreState takes all before a clause's position to be false, which no other scan maintains. */
void watch__select_scan(struct engine *engine) {
  uint32_t scan = engine->host.scan ? SCAN_BY_HOST : engine->options.scan;
  if (engine->scanning.scan == scan) return;
  watch__backtrack(engine, 0);
  FOR_CLAUSES_FROM(ref, &engine->arena, 0) { clause_at(&engine->arena, ref)->position = 0; }
  engine->scanning.scan = scan;
  watch__rescan_constraints(engine);
}
