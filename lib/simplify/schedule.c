/* Runs one solve: takes in what is new, then searches. */
#include "simplify/formula.h"

static bool set_assumptions(struct formula *formula, const literal_vector *assumptions) {
  struct engine *engine = &formula->engine;
  literal_vector *inner = &engine->assumptions.literals;
  inner->size = engine->assumptions.next = 0;
  for (size_t i = 0; i < assumptions->size; i++) {
    literal lit = watch_wake(formula, assumptions->at[i]);
    if (lit == NO_LITERAL) return false;
    PUSH(&engine->memory, *inner, lit);
  }
  return true;
}

watch_result watch_solve_formula(struct formula *formula, const literal_vector *assumptions) {
  struct engine *engine = &formula->engine;
  engine->assumptions.core.size = 0;
  if (engine->refuted) return WATCH_UNSAT;
  if (must_stop(engine)) return WATCH_UNKNOWN;
  watch_backtrack(engine, 0);
  watch_select_scan(engine);
  uint64_t ticks = engine->stats.ticks;
  bool ready = watch_take_in(formula) && (engine->refuted || set_assumptions(formula, assumptions));
  engine->stats.simplify_ticks += engine->stats.ticks - ticks;
  if (engine->refuted) return WATCH_UNSAT;
  engine->phases.target_size = engine->phases.best_size = 0;
  return ready ? watch_search(engine, UINT64_MAX) : WATCH_UNKNOWN;
}
