/* The entry points of propagation, and the parts of it that are too rare to inline. */
#include "search/propagate.h"

void watch__defer_watch(struct engine *engine, literal lit, struct watch watch) {
  struct waiting_watch waiting = {lit, watch};
  PUSH(&engine->memory, engine->scanning.waiting, waiting);
}

void watch__place_deferred_watches(struct engine *engine) {
  struct scanning *scanning = &engine->scanning;
  for (size_t i = 0; i < scanning->waiting.size; i++) {
    struct waiting_watch waiting = scanning->waiting.at[i];
    push_watch(&engine->memory, &engine->watches, waiting.literal, waiting.watch);
  }
  scanning->waiting.size = 0;
}

/* A literal implied at the root becomes a unit clause, so that its reason may be deleted. */
static void make_units(struct engine *engine, uint32_t from) {
  struct trail *trail = &engine->trail;
  for (uint32_t i = from; i < trail->size; i++) {
    assignment_of(trail, trail->literals[i])->reason = NO_REASON;
    watch__prove(engine, &trail->literals[i], 1);
  }
}

static bool run_strategy(struct engine *engine, uint64_t tick_limit) {
  return watch__strategy(engine->scanning.scan)->propagate(engine, tick_limit);
}

/* Propagation at the root must not skip hidden clauses (cones.h). So this goes one literal at a
 * time, and first shows the variables that the literal may imply. */
static bool propagate_past_hidden(struct engine *engine, uint64_t tick_limit) {
  struct trail *trail = &engine->trail;
  word_vector *shown = &engine->cones.scratch;
  bool consistent = true;
  shown->size = 0;
  while (consistent && trail->propagated < trail->size && engine->stats.ticks < tick_limit) {
    watch__show_neighbours(engine, negated(trail->literals[trail->propagated]));
    consistent = run_strategy(engine, engine->stats.ticks + 1);
  }
  for (size_t i = 0; i < shown->size; i++)
    if (value_of(engine, positive(shown->at[i])) == UNASSIGNED)
      set_both_values(trail, shown->at[i], HIDDEN);
  return consistent;
}

static bool propagate_clauses(struct engine *engine, uint64_t tick_limit) {
  assert(!engine->clauses.unwatched && engine->clauses.next_to_watch == NO_CLAUSE);
  if (engine->trail.level) return run_strategy(engine, tick_limit);
  uint32_t assigned = engine->trail.size;
  bool consistent =
      (engine->cones.hiding ? propagate_past_hidden : run_strategy)(engine, tick_limit);
  make_units(engine, assigned);
  if (!consistent) watch__refute(engine);
  return consistent;
}

bool watch__propagate_until(struct engine *engine, uint64_t tick_limit) {
  if (!UNLIKELY(engine->constraints.joined)) return propagate_clauses(engine, tick_limit);
  while (propagation_waiting(engine) && engine->stats.ticks < tick_limit) {
    bool clauses_wait = engine->trail.propagated < engine->trail.size;
    if (!(clauses_wait ? propagate_clauses : watch__propagate_constraints)(engine, tick_limit))
      return false;
  }
  return true;
}

/* The host is heard meanwhile, and obeyed afterwards. */
bool watch__propagate(struct engine *engine) {
  do {
    if (!watch__propagate_until(engine, must_stop(engine) ? UINT64_MAX : engine->host.next_poll))
      return false;
  } while (propagation_waiting(engine));
  return true;
}
