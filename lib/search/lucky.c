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

/* Goes on with the attempt. Returns false if that has failed, and true after a model or a stop. */
static bool assign_all(struct engine *engine, struct luck *luck) {
  for (; luck->next < engine->variables; luck->next++) {
    if (value_of(engine, positive(luck->next)) != UNASSIGNED) continue;
    if (must_stop(engine)) return true;
    literal lit = hinted_literal(engine, luck->next, luck->value);
    if (engine->stats.ticks > luck->limit ||
        !(try_literal(engine, lit) || try_literal(engine, negated(lit))))
      return false;
  }
  engine->stats.lucky_models++;
  luck->value = UNASSIGNED;
  return true;
}

void watch__try_luck(struct engine *engine) {
  struct luck *luck = &engine->pace.luck;
  if (luck->value == UNASSIGNED) {
    *luck = (struct luck){IS_FALSE, 0, engine->stats.ticks + PASSES_OF_LUCK * pass_ticks(engine)};
    engine->pace.next_luck = UINT64_MAX;
    watch__backtrack(engine, engine->assumptions.levels);
  }
  while (luck->value != UNASSIGNED && !assign_all(engine, luck)) {
    watch__backtrack_keeping_phases(engine, engine->assumptions.levels);
    luck->value = luck->value == IS_FALSE ? IS_TRUE : UNASSIGNED;
    luck->next = 0;
  }
}

void watch__abandon_luck(struct engine *engine) {
  if (engine->pace.luck.value == UNASSIGNED) return;
  watch__backtrack_keeping_phases(engine, engine->assumptions.levels);
  engine->pace.luck.value = UNASSIGNED;
}
