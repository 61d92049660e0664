/* What the variants of the library's loop share. Each changes one thing, and scans by Circular. */
#ifndef BENCH_VARIANT_H
#define BENCH_VARIANT_H

#include "loops.h"
#include "scan/circular.h"
#include "search/propagate.h"

/* Propagates one or more of the waiting literals, and returns false on a conflict. */
typedef bool variant_step(struct propagator *p);

/* Takes the next waiting literal as run_propagator does, and returns its negation. */
static ALWAYS_INLINE literal take_falsified(struct engine *engine) {
  struct trail *trail = &engine->trail;
  literal falsified = negated(trail->literals[trail->propagated++]);
  uint32_t next = trail->propagated - (trail->propagated == trail->size);
  prefetch_watches(&engine->watches, negated(trail->literals[next]));
  engine->stats.ticks += 1 + used_cells(&engine->watches.lists[falsified]) / CELLS_PER_TICK;
  return falsified;
}

/* The library's own step. */
static ALWAYS_INLINE bool step_with_scan(struct propagator *p, scan_function *scan) {
  literal falsified = take_falsified(engine_in(p));
  return visit_binaries(p, falsified) && visit_watches(p, scan, falsified);
}

static ALWAYS_INLINE bool run_variant(struct runner *runner, variant_step *step, bool counting) {
  struct engine *engine = runner->engine;
  struct propagator p = start_propagator(engine);
  bool consistent = true;
  while (consistent && engine->trail.propagated < engine->trail.size) {
    consistent = step(&p);
    if (UNLIKELY(engine->scanning.waiting.size)) watch__place_deferred_watches(engine);
  }
  engine->stats.scan_checks += p.scanner.checks - engine->stats.scan_checks % CHECKS_PER_TICK;
  if (counting) add_visits(runner, p.tested, p.opened);
  return consistent;
}

#define INSTANTIATE_VARIANT(step)                                                                  \
  static bool time_##step(struct runner *runner) { return run_variant(runner, step, false); }      \
  static bool count_##step(struct runner *runner) { return run_variant(runner, step, true); }

#define VARIANT_LOOP(name, load, step)                                                             \
  { name, WATCH_SCAN_CIRCULAR, load, NULL, time_##step, count_##step, NULL }

#endif
