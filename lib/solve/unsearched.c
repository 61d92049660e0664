/* The queries that do not search: one only simplifies, and one only propagates. */
#include "solve/solve.h"

watch_result watch__simplify_formula(struct problem *problem, const literal_vector *kept,
                                     unsigned rounds) {
  struct engine *engine = &problem->formula.engine;
  if (watch__prepare_only(problem, kept)) {
    /* The root was propagated before any level that is still there. */
    while (!engine->trail.level && propagation_waiting(engine) && may_go_on(engine, UINT64_MAX))
      watch__propagate_until(engine, engine->host.next_poll);
    for (unsigned round = 0; round < rounds && may_go_on(engine, UINT64_MAX); round++) {
      watch__stop_quick_search(engine);
      watch__simplify_on_request(problem);
    }
  }
  return engine->refuted ? WATCH_UNSAT : WATCH_UNKNOWN;
}

/* The assumptions may imply a gate that they do not depend on, so all of the caller's gates wake.
 * They stay optional, and later solves hide them again. Returns false if it must stop first. */
static bool wake_named_gates(struct formula *formula, word_vector *aliases) {
  struct engine *engine = &formula->engine;
  for (variable node = 1; node < formula->nodes.size && !engine->refuted; node++) {
    spend_on_item(engine, node);
    if (formula->nodes.at[node].name > 0 &&
        definition_of(formula, variable_of(representative(formula, positive(node)))) &&
        watch__wake(formula, positive(node), FOR_ASSUMPTION) == NO_LITERAL)
      return false;
  }
  if (!watch__link_readers(formula)) return false;
  aliases->size = 0;
  for (variable node = 1; node < formula->nodes.size; node++)
    if (formula->nodes.at[node].state == NODE_ALIAS && formula->nodes.at[node].name > 0 &&
        variable_of(representative(formula, positive(node))))
      PUSH(&engine->memory, *aliases, node);
  return true;
}

static void note_implied(struct formula *formula, struct propagation *propagation) {
  struct engine *engine = &formula->engine;
  const struct trail *trail = &engine->trail;
  for (uint32_t i = root_size(trail); i < trail->size; i++)
    PUSH(&engine->memory, propagation->implied, owner_of(formula, trail->literals[i]));
  for (size_t i = 0; i < propagation->aliases.size; i++) {
    literal alias = positive(propagation->aliases.at[i]), equal = representative(formula, alias);
    if (!variable_of(equal) || node_of(formula, equal)->state != NODE_AWAKE) continue;
    truth value = value_of(engine, inner_literal(formula, equal));
    if (value != UNASSIGNED)
      PUSH(&engine->memory, propagation->implied, negated_if(alias, value == IS_FALSE));
  }
}

static watch_result propagate_assumptions(struct formula *formula,
                                          struct propagation *propagation) {
  struct engine *engine = &formula->engine;
  bool consistent = true, placed = true;
  while (consistent && placed &&
         (propagation_waiting(engine) || assumptions_waiting(&engine->assumptions))) {
    if (!may_go_on(engine, UINT64_MAX)) return WATCH_UNKNOWN;
    if (propagation_waiting(engine))
      consistent = watch__propagate_until(engine, engine->host.next_poll);
    else
      placed = watch__place_assumption(engine);
  }
  if (engine->refuted) return WATCH_UNSAT;
  note_implied(formula, propagation);
  propagation->finished = true;
  if (!consistent) watch__fail_at_conflict(engine);
  return consistent && placed ? WATCH_UNKNOWN : WATCH_UNSAT;
}

/* In a run of these queries on the same clauses, only the first looks at every node. */
watch_result watch__propagate_formula(struct problem *problem, const literal_vector *assumptions,
                                      struct propagation *propagation) {
  struct formula *formula = &problem->formula;
  struct engine *engine = &formula->engine;
  bool all_awake = propagation->finished && propagation->solve + 1 == engine->stats.solves &&
                   !formula->staged.size && !formula->fresh.size;
  uint64_t start = search_ticks(&engine->stats);
  watch_result result = WATCH_UNKNOWN;
  propagation->implied.size = 0;
  propagation->finished = false;
  propagation->solve = engine->stats.solves;
  if (watch__prepare_only(problem, assumptions)) {
    watch__show_all(engine);
    if (all_awake || wake_named_gates(formula, &propagation->aliases))
      result = propagate_assumptions(formula, propagation);
  }
  problem->schedule.quick_ticks += search_ticks(&engine->stats) - start; /* it pays for no round */
  propagation->finished |= engine->refuted;
  return engine->refuted ? WATCH_UNSAT : result;
}
