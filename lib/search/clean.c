/* Deletes the clauses that fixed literals satisfy, and removes false literals from the rest. That
 * takes a pass, so it waits until the search has cost several such passes. */
#include "search/engine.h"

enum { SEARCH_PASSES_PER_CLEANING = 20 };

/* Cheap queries that release their variables lengthen the pass faster than they save up for many.
 * So one pass is enough once one variable in so many has been fixed since the last cleaning. */
enum { VARIABLES_PER_FIXED = 2 };

bool watch__cleaning_due(const struct engine *engine) {
  const struct clause_counts *clauses = &engine->clauses;
  if (root_size(&engine->trail) == clauses->cleaned_units) return false;
  uint64_t pass = (uint64_t)clauses->irredundant + clauses->learned + engine->variables +
                  (engine->constraints.joined ? watch__constraint_words(engine, true) / 8 : 0);
  uint32_t fixed = root_size(&engine->trail) - clauses->cleaned_units;
  uint64_t passes =
      fixed > engine->variables / VARIABLES_PER_FIXED ? 1 : SEARCH_PASSES_PER_CLEANING;
  return engine->stats.ticks - clauses->last_cleaning > passes * pass;
}

/* The root is propagated, so a binary clause with an assigned literal is satisfied. */
static void clean_binaries(struct engine *engine, literal lit) {
  literal *others = binaries_of(&engine->watches, lit);
  bool assigned = root_value(&engine->trail, lit) != UNASSIGNED;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < engine->watches.lists[lit].binaries; i++) {
    if (!assigned && value_of(engine, others[i]) != IS_TRUE)
      others[kept++] = others[i];
    else if (lit < others[i])
      watch__forget_binary(engine, lit, others[i]);
  }
  watch__truncate_binaries(&engine->watches, lit, kept);
}

/* A clause that is not satisfied watches two free literals, and these stay first. */
static void clean_clause(struct engine *engine, clause_ref ref, literal_vector *free_literals) {
  struct span clause = clause_span(engine, ref);
  spend_ticks(engine, 1);
  free_literals->size = 0;
  RESERVE(&engine->memory, *free_literals, clause.size);
  for (uint32_t i = 0; i < clause.size; i++) {
    truth value = value_of(engine, clause.at[i]);
    if (value == IS_TRUE) {
      watch__delete_clause(engine, ref);
      return;
    }
    if (value != IS_FALSE) free_literals->at[free_literals->size++] = clause.at[i];
  }
  if (free_literals->size == clause.size) return;
  assert(free_literals->at[0] == clause.at[0] && free_literals->at[1] == clause.at[1]);
  watch__strengthen_clause(engine, ref, free_literals->at, (uint32_t)free_literals->size);
}

void watch__clean(struct engine *engine) {
  const struct trail *trail = &engine->trail;
  assert(!trail->level && !propagation_waiting(engine) && !engine->refuted);
  watch__share_units(engine);
  if (engine->clauses.cleaned_units != trail->size) {
    watch__clean_constraints(engine);
    for (literal lit = 0; lit < literal_count(engine); lit++) clean_binaries(engine, lit);
    literal_vector free_literals = {0};
    FOR_CLAUSES_FROM(ref, &engine->arena, 0) { clean_clause(engine, ref, &free_literals); }
    RELEASE(&engine->memory, free_literals);
  }
  watch__collect(engine);
  engine->clauses.cleaned_units = trail->size;
  engine->clauses.last_cleaning = engine->stats.ticks;
}
