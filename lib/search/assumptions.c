/* Places assumptions, and traces a false one back to the assumptions that made it so. */
#include "search/engine.h"

/* Follows reasons rather than the trail, so that it costs only what the core depends on. */
static void trace_to_assumptions(struct engine *engine) {
  const struct trail *trail = &engine->trail;
  for (size_t i = 0; i < engine->analysis.seen.size; i++) {
    const struct assignment *assignment = &trail->assignments[engine->analysis.seen.at[i]];
    if (assignment->reason == NO_REASON) {
      PUSH(&engine->memory, engine->assumptions.core, trail->levels[assignment->level].assumption);
    } else if (is_clause_reason(assignment->reason)) {
      struct span clause = clause_span(engine, assignment->reason);
      for (uint32_t j = 0; j < clause.size; j++) watch_see(engine, clause.at[j]);
    } else {
      watch_see(engine, reason_literal(assignment->reason));
    }
  }
  watch_forget_analysis(engine);
}

bool watch_place_assumption(struct engine *engine) {
  struct assumptions *assumptions = &engine->assumptions;
  for (; assumptions_waiting(assumptions); assumptions->next++) {
    literal lit = assumptions->literals.at[assumptions->next];
    truth value = value_of(engine, lit);
    if (value == IS_TRUE) continue;
    if (value == IS_FALSE) {
      PUSH(&engine->memory, assumptions->core, assumptions->next);
      watch_see(engine, lit);
      trace_to_assumptions(engine);
      return false;
    }
    decide_literal(engine, lit);
    assumptions->levels = engine->trail.level;
    assumptions->next++;
    break;
  }
  return true;
}
