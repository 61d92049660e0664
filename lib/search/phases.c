/* Picks the value of each decision, and records target and best phases. Rephasing overwrites the
 * saved phases now and then, since phase saving alone keeps the search near the same assignments.
 * The cycle of resets and its growing interval are Kissat's. */
#include "search/engine.h"

literal watch__pick_phase(const struct engine *engine, variable var) {
  struct phase phase = engine->phases.of[var];
  bool aim = engine->order.stable && phase.target != UNASSIGNED;
  return hinted_literal(engine, var, (truth)(aim ? phase.target : phase.saved));
}

/* Hints that have led to many conflicts are poor ones, and phase saving then takes over. Holding on
 * to random hints doubled the ticks on pigeonhole and satisfiable random formulas. */
void watch__renew_hints(struct engine *engine) {
  enum { HINTED_CONFLICTS = 100 };
  if (engine->phases.hinted) engine->phases.hints_end = engine->stats.conflicts + HINTED_CONFLICTS;
}

void watch__offer_target(struct engine *engine, uint32_t size) {
  struct phases *phases = &engine->phases;
  uint32_t start = root_size(&engine->trail);
  if (size - start <= phases->target_size) return;
  phases->target_size = size - start;
  bool best = phases->target_size > phases->best_size;
  if (best) phases->best_size = phases->target_size;
  for (uint32_t i = start; i < size; i++) {
    literal lit = engine->trail.literals[i];
    struct phase *phase = &phases->of[variable_of(lit)];
    phase->target = sign_of(lit);
    if (best) phase->best = phase->target;
  }
}

bool watch__rephase_due(const struct engine *engine) {
  if (!engine->order.stable) return false;
  uint64_t count = engine->stats.rephases + 1;
  double growth = slow_growth(count);
  double interval = engine->options.rephase_interval * (double)count * growth * growth * growth;
  return (double)(engine->stats.conflicts - engine->phases.last_rephase) >= interval;
}

enum rephasing { TO_BEST, TO_WALKED, TO_INVERTED, TO_INITIAL };

static truth reset_phase(struct phase phase, enum rephasing how) {
  if (how == TO_INVERTED) return -INITIAL_PHASE;
  if (how == TO_INITIAL) return INITIAL_PHASE;
  return (truth)(how == TO_BEST && phase.best != UNASSIGNED ? phase.best : phase.saved);
}

void watch__rephase(struct engine *engine) {
  static const enum rephasing cycle[] = {TO_BEST, TO_WALKED, TO_INVERTED,
                                         TO_BEST, TO_WALKED, TO_INITIAL};
  struct phases *phases = &engine->phases;
  enum rephasing how = cycle[engine->stats.rephases % (sizeof cycle / sizeof *cycle)];
  watch__backtrack(engine, 0);
  if (phases->walking || (how == TO_WALKED && engine->options.walk && !engine->constraints.joined))
    watch__walk(engine);
  if (phases->walking) return;
  engine->stats.rephases++;
  for (variable var = 0; var < engine->variables; var++) {
    struct phase *phase = &phases->of[var];
    phase->target = phase->saved = reset_phase(*phase, how);
  }
  if (how == TO_BEST) phases->best_size = 0;
  phases->target_size = 0;
  phases->last_rephase = engine->stats.conflicts;
}

void watch__invert_phases(struct engine *engine) {
  struct phases *phases = &engine->phases;
  watch__abandon_search(engine);
  watch__backtrack(engine, 0);
  for (variable var = 0; var < engine->variables; var++)
    phases->of[var] = (struct phase){.saved = -INITIAL_PHASE};
  phases->target_size = phases->best_size = 0;
}
