/* The CDCL loop of quick search, and switching between it and the ordinary search. */
#include "search/engine.h"

/* Measured on the trace and ic3 suites. */
enum { RESTART_CONFLICTS = 20, REDUCTION_CONFLICTS = 200, IRREDUNDANT_PER_LEARNED = 4 };

void watch__start_quick_search(struct engine *engine) {
  if (engine->quick.active) return;
  watch__backtrack(engine, 0);
  watch__order_only_recent(engine);
  engine->quick.active = true;
  engine->quick.queries_with_phases = 0;
}

void watch__stop_quick_search(struct engine *engine) {
  if (!engine->quick.active) return;
  watch__backtrack(engine, 0);
  watch__rewind_goals(&engine->quick, &engine->trail.levels[0]);
  engine->quick.active = false;
  watch__order_all(engine);
}

static bool garbage_is_due(const struct arena *arena) {
  enum { MIN_GARBAGE_WORDS = 1 << 14 };
  size_t tail = arena_end(arena) - min32(arena->first_garbage, arena->first_learned);
  return arena->garbage_words > MIN_GARBAGE_WORDS && arena->garbage_words > tail / 2;
}

/* Learned clauses mostly serve the solve that learned them and the next few, so few are kept. */
static bool too_many_learned(const struct engine *engine) {
  const struct clause_counts *clauses = &engine->clauses;
  return engine->stats.conflicts - engine->pace.last_reduction >=
             min64(REDUCTION_CONFLICTS, engine->options.reduce_interval) &&
         clauses->learned * IRREDUNDANT_PER_LEARNED > clauses->irredundant + clauses->binary;
}

static void tidy_clauses(struct engine *engine) {
  if (too_many_learned(engine))
    watch__reduce_briefly(engine);
  else if (garbage_is_due(&engine->arena))
    watch__collect(engine);
}

static literal next_decision(struct engine *engine) {
  literal lit = watch__next_preferred(engine);
  struct heap *heap = &engine->order.heap;
  while (lit == NO_LITERAL && heap->size) {
    variable var = heap->items[0];
    if (value_of(engine, positive(var)) == UNASSIGNED)
      lit = hinted_literal(engine, var, engine->phases.of[var].saved);
    if (lit == NO_LITERAL || has_decisions_left(engine)) watch__heap_pop(heap);
  }
  return lit != NO_LITERAL ? lit : watch__justify(engine);
}

/* Returns whether to go on. */
static bool learn_from_conflict(struct engine *engine, uint64_t pause_conflicts,
                                uint64_t pause_ticks) {
  watch__resolve_conflict(engine, BRIEF);
  if (engine->conflict.postponed) return true;
  if ((engine->stats.conflicts - engine->quick.first_conflict) % RESTART_CONFLICTS == 0)
    watch__backtrack(engine, engine->assumptions.levels);
  return engine->stats.conflicts < pause_conflicts || engine->stats.ticks < pause_ticks;
}

watch_result watch__search_quickly(struct engine *engine, uint64_t pause_conflicts,
                                   uint64_t pause_ticks) {
  const struct trail *trail = &engine->trail;
  if (engine->conflict.postponed && !learn_from_conflict(engine, pause_conflicts, pause_ticks))
    return WATCH_UNKNOWN;
  while (!engine->refuted) {
    if (must_stop(engine)) return WATCH_UNKNOWN;
    if (propagation_waiting(engine)) {
      if (watch__propagate_until(engine, engine->host.next_poll) || engine->refuted) continue;
      if (trail->level == engine->assumptions.levels) {
        watch__fail_at_conflict(engine);
        return WATCH_UNSAT;
      }
      if (!learn_from_conflict(engine, pause_conflicts, pause_ticks)) return WATCH_UNKNOWN;
    } else if (assumptions_waiting(&engine->assumptions)) {
      if (!watch__place_assumption(engine)) return WATCH_UNSAT;
    } else {
      literal lit = next_decision(engine);
      if (lit == NO_LITERAL) {
        watch__check_watches(engine);
        if (UNLIKELY(engine->constraints.joined) && !watch__kinds_accept(engine)) continue;
        watch__remember_model(engine);
        return WATCH_SAT;
      }
      decide_within_budget(engine, lit);
    }
  }
  return WATCH_UNSAT;
}

/* Saved phases keep each model close to the last, which mostly spares IC3 work, but can hold it in
 * a barren corner of the states for many times as long. So a long run of quick queries forgets
 * them now and then, once it has paid for that. */
static void forget_phases_if_due(struct engine *engine) {
  struct quick *quick = &engine->quick;
  if (++quick->queries_with_phases < engine->options.forget_interval ||
      engine->stats.ticks - quick->last_forgetting < engine->variables)
    return;
  for (variable var = 1; var < engine->variables; var++)
    engine->phases.of[var].saved = INITIAL_PHASE;
  quick->queries_with_phases = 0;
  quick->last_forgetting = engine->stats.ticks;
  engine->stats.forgettings++;
}

/* A model is recalled only on a propagated root, since the host may ask what is fixed there. */
bool watch__begin_quick_query(struct engine *engine) {
  engine->stats.quick_solves++;
  engine->quick.first_conflict = engine->stats.conflicts;
  watch__rewind_goals(&engine->quick, &engine->trail.levels[0]);
  watch__order_only_recent(engine);
  if (!engine->trail.level && !watch__propagate(engine)) return false;
  tidy_clauses(engine);
  forget_phases_if_due(engine);
  return watch__recall_model(engine);
}
