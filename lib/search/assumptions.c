/* Places assumptions, and traces a false one back to the assumptions that made it so. */
#include "search/engine.h"

/* A guard (activation literal) is new in each solve, so if it were decided first, no level of the
 * last solve could be kept. It goes behind the assumptions that repeat the last solve's; the others
 * keep the caller's order. */
static void move_guard_back(struct engine *engine) {
  enum { MAX_GUARD_INDEX = 2 }; /* a guard is looked for only this near to the front */
  struct assumptions *assumptions = &engine->assumptions;
  literal *incoming = assumptions->incoming.at;
  const literal_vector *old = &assumptions->literals;
  size_t size = assumptions->incoming.size;
  uint32_t old_guard = assumptions->guard_to;
  uint32_t from = 0;
  while (from < size && from <= MAX_GUARD_INDEX &&
         !is_guard_literal(&engine->cones, incoming[from]))
    from++;
  assumptions->guard_from = assumptions->guard_to = UINT32_MAX;
  if (from == size || from > MAX_GUARD_INDEX || !searches_quickly(&engine->quick)) return;
  literal guard = incoming[from];
  uint32_t to = from;
  for (; to + 1 < size; to++) {
    size_t counterpart = to + (to >= old_guard);
    if (counterpart >= old->size || old->at[counterpart] != incoming[to + 1]) break;
    incoming[to] = incoming[to + 1];
  }
  incoming[to] = guard;
  assumptions->guard_from = from;
  assumptions->guard_to = to;
}

/* Where the caller had the assumption that is now at `index`, before the guard was moved. */
static uint32_t callers_index(const struct assumptions *assumptions, uint32_t index) {
  if (index == assumptions->guard_to) return assumptions->guard_from;
  return index + (assumptions->guard_from <= index && index < assumptions->guard_to);
}

void watch__replace_assumptions(struct engine *engine) {
  struct assumptions *assumptions = &engine->assumptions;
  const struct trail *trail = &engine->trail;
  move_guard_back(engine);
  const literal_vector *incoming = &assumptions->incoming;
  uint32_t shared = 0;
  while (shared < assumptions->next && shared < incoming->size &&
         assumptions->literals.at[shared] == incoming->at[shared])
    shared++;
  uint32_t level = trail->level;
  while (level && trail->levels[level].assumption >= shared) level--;
  watch__backtrack(engine, level);
  assumptions->next = level ? trail->levels[level].assumption + 1 : 0;
  assumptions->next_preferred = 0;
  assumptions->kept = level;
  assumptions->literals.size = 0;
  watch__append(&engine->memory, &assumptions->literals, incoming->at, incoming->size);
  engine->stats.kept_levels += level;
}

void watch__rewrite_assumptions(struct assumptions *assumptions, const literal *replacements) {
  rewrite_literals(assumptions->literals.at, assumptions->literals.size, replacements);
  rewrite_literals(assumptions->preferred.at, assumptions->preferred.size, replacements);
}

literal watch__next_preferred(struct engine *engine) {
  struct assumptions *assumptions = &engine->assumptions;
  for (; assumptions->next_preferred < assumptions->preferred.size; assumptions->next_preferred++) {
    literal lit = assumptions->preferred.at[assumptions->next_preferred];
    if (value_of(engine, lit) == UNASSIGNED) return lit;
  }
  return NO_LITERAL;
}

static void add_to_core(struct engine *engine, uint32_t index) {
  PUSH(&engine->memory, engine->assumptions.core, callers_index(&engine->assumptions, index));
}

/* Follows reasons rather than the trail, so that it costs only what the core depends on. */
static void trace_to_assumptions(struct engine *engine) {
  const struct trail *trail = &engine->trail;
  for (size_t i = 0; i < engine->analysis.seen.size; i++) {
    const struct assignment *assignment = &trail->assignments[engine->analysis.seen.at[i]];
    if (assignment->reason == NO_REASON)
      add_to_core(engine, trail->levels[assignment->level].assumption);
    else
      watch__see_reason(engine, assignment->reason, trail->literals[assignment->position]);
  }
  watch__forget_analysis(engine);
}

void watch__fail_at_conflict(struct engine *engine) {
  watch__see_reason(engine, engine->conflict.reason, engine->conflict.literal);
  trace_to_assumptions(engine);
  watch__backtrack(engine, engine->trail.level - 1);
}

bool watch__place_assumption(struct engine *engine) {
  struct assumptions *assumptions = &engine->assumptions;
  for (; assumptions_waiting(assumptions); assumptions->next++) {
    literal lit = assumptions->literals.at[assumptions->next];
    truth value = value_of(engine, lit);
    if (value == IS_TRUE) continue;
    if (value == IS_FALSE) {
      add_to_core(engine, assumptions->next);
      watch__see(engine, lit);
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
