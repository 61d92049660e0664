/* Eager subsumption, as in Kissat: a new learned clause deletes those of the last few that hold all
 * its literals. Conflicts in a row often lead to ever shorter forms of one clause. */
#include "search/engine.h"

static bool holds_all_marked(struct engine *engine, struct span clause, uint32_t marked) {
  uint32_t shared = 0;
  for (uint32_t i = 0; i < clause.size; i++) shared += engine->marks[clause.at[i]];
  engine->stats.ticks += clause.size / 32;
  return shared == marked;
}

/* The new clause has a free literal, so none that holds it is a reason. */
void watch__subsume_recent(struct engine *engine, clause_ref ref) {
  struct recent_clauses *recent = &engine->analysis.recent;
  if (recent->collections != engine->stats.collections)
    *recent = (struct recent_clauses){.collections = engine->stats.collections};
  struct span learned = clause_span(engine, ref);
  set_marks(engine, learned, true);
  for (uint64_t i = 0; i < min64(recent->count, RECENT_CLAUSES); i++) {
    const struct clause *older = clause_at(&engine->arena, recent->refs[i]);
    if (older->garbage || older->size <= learned.size ||
        !holds_all_marked(engine, clause_span(engine, recent->refs[i]), learned.size))
      continue;
    watch__detach(engine, recent->refs[i]);
    watch__delete_clause(engine, recent->refs[i]);
    engine->stats.eagerly_subsumed++;
  }
  set_marks(engine, learned, false);
  recent->refs[recent->count++ % RECENT_CLAUSES] = ref;
}
