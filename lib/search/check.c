/* The invariants of watches and blockers, asserted in a checked build at a propagation fixed point.
 * They cost a pass over all clauses, so a large formula is checked less often. */
#include "search/engine.h"

#ifdef WATCH_CHECKED

/* The checks come to about so many clauses for each conflict or solve. Terms and triggers count as
 * the words of a clause. */
enum { CLAUSES_CHECKED_PER_STEP = 500, WORDS_PER_CLAUSE = 8 };

static bool contains(struct span clause, literal lit) {
  for (uint32_t i = 0; i < clause.size; i++)
    if (clause.at[i] == lit) return true;
  return false;
}

/* Whether the clause is safe for as long as its watched literal `watched` keeps its value. */
static bool is_safely_watched(const struct engine *engine, struct span clause, literal watched) {
  if (value_of(engine, watched) != IS_FALSE) return true;
  uint32_t level = level_of(&engine->trail, watched);
  for (uint32_t i = 0; i < clause.size; i++) {
    truth value = value_of(engine, clause.at[i]);
    if (value == HIDDEN && level) return true;
    if (value == IS_TRUE && level_of(&engine->trail, clause.at[i]) <= level) return true;
  }
  return false;
}

static void check_list(const struct engine *engine, literal lit) {
  const struct watch_list *list = &engine->watches.lists[lit];
  assert(used_cells(list) <= list->room);
  for (uint32_t i = 0; i < list->binaries; i++) {
    const literal pair[] = {lit, binaries_of(&engine->watches, lit)[i]};
    assert(is_safely_watched(engine, (struct span){pair, 2}, lit) || engine->assumptions.kept);
  }
  for (uint32_t i = 0; i < list->watches; i++) {
    struct watch watch = watches_of(&engine->watches, lit)[i];
    struct span clause = clause_span(engine, watch.ref);
    assert(!clause_at(&engine->arena, watch.ref)->garbage);
    assert(clause.at[0] == lit || clause.at[1] == lit);
    assert(watch.blocker != lit && contains(clause, watch.blocker));
    /* Levels kept from another solve may have skipped a learned clause that was hidden. */
    assert(is_safely_watched(engine, clause, lit) ||
           (engine->assumptions.kept && clause_at(&engine->arena, watch.ref)->learned));
  }
}

static void check_position(const struct engine *engine, const struct clause *clause) {
  assert(clause->position <= unwatched_size(clause));
  if (engine->scanning.scan != WATCH_SCAN_RESTORE) return;
  for (uint32_t i = 0; i < clause->position; i++)
    assert(value_of(engine, clause->literals[WATCHED_LITERALS + i]) == IS_FALSE);
}

/* Only optional variables are hidden, and what a visible one reads is not. */
static void check_cones(const struct engine *engine) {
  const struct cones *cones = &engine->cones;
  const struct trail *trail = &engine->trail;
  uint32_t optional = 0;
  for (variable var = 0; var < engine->variables; var++) {
    optional += is_optional(cones, var);
    if (is_hidden(trail, positive(var))) assert(cones->hiding && is_optional(cones, var));
    if (!is_optional(cones, var) || is_hidden(trail, positive(var)) ||
        root_value(trail, positive(var)))
      continue;
    const struct wiring *wiring = wiring_of(cones, var);
    for (uint32_t i = 0; i < wiring->inputs; i++)
      assert(wiring->data[i] != var && !is_left_out(value_of(engine, positive(wiring->data[i]))));
  }
  assert(optional == cones->optional);
}

void watch__check_watches(const struct engine *engine) {
  const struct clause_counts *counts = &engine->clauses;
  size_t in_arena = counts->irredundant + counts->learned;
  size_t others = watch__constraint_words(engine, false) / WORDS_PER_CLAUSE;
  size_t period = 1 + (in_arena + others + engine->variables) / CLAUSES_CHECKED_PER_STEP;
  if ((engine->stats.conflicts + engine->stats.solves) % period) return;
  watch__check_constraints(engine);
  check_cones(engine);
  size_t binaries = 0;
  size_t watches = 0;
  for (literal lit = 0; lit < literal_count(engine); lit++) {
    check_list(engine, lit);
    assert(!engine->marks[lit] && !assignment_of(&engine->trail, lit)->marks);
    binaries += engine->watches.lists[lit].binaries;
    watches += engine->watches.lists[lit].watches;
  }
  assert(binaries == 2 * counts->binary && watches == 2 * in_arena);
  FOR_CLAUSES_FROM(ref, &engine->arena, 0) {
    check_position(engine, clause_at(&engine->arena, ref));
    in_arena--;
  }
  assert(!in_arena);
}

#else

void watch__check_watches(const struct engine *engine) { (void)engine; }

#endif
