/* Removes all watches before clauses are rewritten in bulk, and rebuilds them afterwards. */
#include "search/unwatched.h"

void watch__unwatch_all(struct engine *engine) {
  assert(!engine->trail.level && engine->trail.propagated == engine->trail.size);
  for (literal lit = 0; lit < literal_count(engine); lit++) {
    struct watch_list *list = &engine->watches.lists[lit];
    for (uint32_t i = 0; i < list->binaries; i++) {
      const literal pair[] = {lit, binaries_of(&engine->watches, lit)[i]};
      if (lit > pair[1]) continue;
      clause_ref ref = watch__arena_add(&engine->memory, &engine->arena, pair, 2);
      clause_at(&engine->arena, ref)->compared = true;
    }
    spend_ticks(engine, 1 + list->binaries / 2);
    list->binaries = list->watches = 0;
  }
  engine->clauses.irredundant += engine->clauses.binary;
  engine->clauses.binary = 0;
  engine->clauses.unwatched = true;
}

static bool has_retired_variable(const struct engine *engine, struct span clause) {
  for (uint32_t i = 0; i < clause.size; i++)
    if (is_retired(&engine->trail, clause.at[i])) return true;
  return false;
}

static void drop_retired_learned(struct engine *engine) {
  FOR_CLAUSES_FROM(ref, &engine->arena, engine->arena.first_learned) {
    if (clause_at(&engine->arena, ref)->learned &&
        has_retired_variable(engine, clause_span(engine, ref)))
      watch__delete_clause(engine, ref);
  }
}

bool watch__rewatch_all(struct engine *engine) {
  if (!engine->clauses.unwatched) return watch__finish_collection(engine);
  if (engine->refuted || must_stop(engine)) return false;
  engine->clauses.unwatched = false;
  drop_retired_learned(engine);
  watch__drop_retired_constraints(engine);
  watch__collect_unwatched(engine);
  return engine->clauses.next_to_watch == NO_CLAUSE;
}

clause_ref watch__add_unwatched(struct engine *engine, const literal *literals, uint32_t size) {
  assert(engine->clauses.unwatched && size >= 2);
  watch__prove(engine, literals, size);
  watch__touch(engine, literals, size);
  engine->clauses.irredundant++;
  return watch__arena_add(&engine->memory, &engine->arena, literals, size);
}
