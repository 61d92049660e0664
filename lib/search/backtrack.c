/* Undoes the levels above a given one. Phase saving happens here, as each literal is unassigned. */
#include "search/engine.h"

static ALWAYS_INLINE void unassign_trail_from(struct engine *engine, uint32_t start,
                                              bool save_phases) {
  const literal *literals = engine->trail.literals;
  truth *values = engine->trail.values;
  struct phase *phases = engine->phases.of;
  for (uint32_t i = start, end = engine->trail.size; i < end; i++) {
    literal lit = literals[i];
    values[lit & ~1U] = values[lit | 1] = UNASSIGNED;
    if (save_phases) phases[variable_of(lit)].saved = sign_of(lit);
  }
  watch__order_return(engine, literals + start, engine->trail.size - start);
}

static ALWAYS_INLINE void backtrack(struct engine *engine, uint32_t level, bool save_phases) {
  struct trail *trail = &engine->trail;
  if (level >= trail->level) return;
  const struct level *lowest_undone = &trail->levels[level + 1];
  unassign_trail_from(engine, lowest_undone->start, save_phases);
  trail->size = lowest_undone->start;
  trail->propagated = min32(trail->propagated, trail->size);
  trail->level = level;
  engine->conflict.postponed = false;
  engine->assumptions.next = lowest_undone->assumption;
  engine->assumptions.levels = min32(engine->assumptions.levels, level);
  engine->assumptions.next_preferred = lowest_undone->preferred;
  watch__rewind_goals(&engine->quick, lowest_undone);
  const struct strategy *strategy = watch__strategy(engine->scanning.scan);
  if (strategy->backtrack) strategy->backtrack(engine, level);
  if (UNLIKELY(engine->constraints.joined)) watch__backtrack_constraints(engine);
}

void watch__backtrack(struct engine *engine, uint32_t level) { backtrack(engine, level, true); }

void watch__backtrack_keeping_phases(struct engine *engine, uint32_t level) {
  backtrack(engine, level, false);
}
