/* Lucky phases, as CaDiCaL and Kissat call them. Tries the simplest assignments: every variable in
 * turn, oldest first, gets one and the same value where propagation allows it. Inputs wake before
 * their gates, so on a circuit this is a simulation with constant inputs, which reaches deep states
 * that a search from the property backwards finds late.
 *
 * It costs a pass over the formula, so a solve tries it once, and only after its search has cost
 * many passes. */
#include "search/engine.h"

enum { SEARCH_PASSES_BEFORE_LUCK = 20, PASSES_OF_LUCK = 4 };

void watch__postpone_luck(struct engine *engine) {
  uint64_t wait =
      SEARCH_PASSES_BEFORE_LUCK * pass_ticks(engine) * engine->options.simplify_interval / 1000;
  bool wanted = engine->options.lucky && !engine->assumptions.preferred.size;
  engine->pace.next_luck = wanted ? search_ticks(&engine->stats) + wait + 1 : UINT64_MAX;
}

bool watch__luck_due(const struct engine *engine) {
  return search_ticks(&engine->stats) >= engine->pace.next_luck &&
         !assumptions_waiting(&engine->assumptions);
}

static bool try_literal(struct engine *engine, literal lit) {
  decide_literal(engine, lit);
  if (watch__propagate(engine)) return true;
  watch__backtrack_keeping_phases(engine, engine->trail.level - 1);
  return false;
}

static bool assign_all(struct engine *engine, truth value, uint64_t limit) {
  for (variable var = 0; var < engine->variables; var++) {
    if (value_of(engine, positive(var)) != UNASSIGNED) continue;
    literal lit = literal_with_phase(var, value);
    if (engine->stats.ticks > limit || must_stop(engine) ||
        !(try_literal(engine, lit) || try_literal(engine, negated(lit)))) {
      watch__backtrack_keeping_phases(engine, engine->assumptions.levels);
      return false;
    }
  }
  return true;
}

void watch__try_luck(struct engine *engine) {
  uint64_t limit = engine->stats.ticks + PASSES_OF_LUCK * pass_ticks(engine);
  engine->pace.next_luck = UINT64_MAX;
  watch__backtrack(engine, engine->assumptions.levels);
  engine->stats.lucky_models +=
      assign_all(engine, IS_FALSE, limit) || assign_all(engine, IS_TRUE, limit);
}
