/* The table of strategies, and changing from one to another. */
#include "search/engine.h"

const struct strategy *watch_strategy(uint32_t scan) {
  static const struct strategy strategies[] = {
      [SCAN_NOSTATE] = {watch_propagate_nostate, NULL},
      [SCAN_RESTORE] = {watch_propagate_restore, watch_restore_positions},
      [SCAN_CIRCULAR] = {watch_propagate_circular, NULL},
      [SCAN_MIDDLEOUT] = {watch_propagate_middleout, NULL},
  };
  assert(scan < sizeof strategies / sizeof *strategies);
  return &strategies[scan];
}

/* RestoreState takes all before a clause's position to be false, which no other scan maintains. */
void watch_select_scan(struct engine *engine) {
  if (engine->scanning.scan == engine->options.scan) return;
  watch_backtrack(engine, 0);
  FOR_CLAUSES_FROM(ref, &engine->arena, 0) {
    clause_at(&engine->arena, ref)->position = WATCHED_LITERALS;
  }
  engine->scanning.scan = engine->options.scan;
}
