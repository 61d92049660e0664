/* Orders the optional variables, and gives new definitions to those that have lost an input. */
#include "simplify/rewire.h"

/* The next input of `visit` that has no height yet, or NO_VARIABLE. */
static variable next_unmeasured(const struct cones *cones, struct visit *visit) {
  const struct wiring *wiring = wiring_of(cones, visit->node);
  while (visit->next < wiring->inputs) {
    variable input = wiring->data[visit->next++];
    if (is_optional(cones, input) && !cones->heights[input]) return input;
  }
  return NO_VARIABLE;
}

static void measure_cone(struct formula *formula, variable root, uint32_t *height) {
  struct engine *engine = &formula->engine;
  formula->visits.size = 0;
  PUSH(&engine->memory, formula->visits, ((struct visit){root, 0}));
  while (formula->visits.size) {
    variable below = next_unmeasured(&engine->cones, &LAST(formula->visits));
    if (below == NO_VARIABLE)
      engine->cones.heights[POP(formula->visits).node] = ++*height;
    else
      PUSH(&engine->memory, formula->visits, ((struct visit){below, 0}));
    spend_ticks(engine, below == NO_VARIABLE);
  }
}

/* Those that nothing reads come last, so that no clause of a guard belongs to a gate. */
void watch__measure_heights(struct formula *formula) {
  struct engine *engine = &formula->engine;
  struct cones *cones = &engine->cones;
  if (!cones->optional) return;
  ALLOCATE_ZEROED(&engine->memory, cones->heights, engine->variables);
  uint32_t height = 0;
  for (unsigned unread_too = 0; unread_too < 2; unread_too++)
    for (variable var = 0; var < engine->variables; var++)
      if (is_optional(cones, var) && !cones->heights[var] && (unread_too || engine->info[var].read))
        measure_cone(formula, var, &height);
}

static bool has_lost_input(const struct engine *engine, variable var) {
  const struct wiring *wiring = wiring_of(&engine->cones, var);
  for (uint32_t i = 0; i < wiring->inputs; i++)
    if (is_retired(&engine->trail, positive(wiring->data[i]))) return true;
  return false;
}

/* The clauses of the variables to rewire, grouped by variable. They are gone through twice: to
 * count their words, and to copy them. */
struct rewiring {
  struct engine *engine;
  size_t *ends; /* by variable: one more than where its next word goes; 0 if it keeps its wiring */
  literal *words; /* null while they are counted */
};

static void file_clause(struct rewiring *rewiring, struct span clause) {
  size_t *end = &rewiring->ends[variable_of(highest_literal(rewiring->engine, clause))];
  spend_ticks(rewiring->engine, 1);
  if (!*end) return;
  for (uint32_t i = 0; rewiring->words && i <= clause.size; i++)
    rewiring->words[*end - 1 + i] = i < clause.size ? clause.at[i] : NO_LITERAL;
  *end += clause.size + 1;
}

static void file_clauses(struct rewiring *rewiring) {
  const struct engine *engine = rewiring->engine;
  for (literal lit = 0; lit < literal_count(engine); lit++) {
    for (uint32_t i = 0;
         rewiring->ends[variable_of(lit)] && i < engine->watches.lists[lit].binaries; i++) {
      const literal pair[] = {lit, binaries_of(&engine->watches, lit)[i]};
      if (height_of(engine, lit) > height_of(engine, pair[1]))
        file_clause(rewiring, (struct span){pair, 2});
    }
  }
  FOR_CLAUSES_FROM(ref, &engine->arena, 0) {
    if (!clause_at(&engine->arena, ref)->learned) file_clause(rewiring, clause_span(engine, ref));
  }
}

static void make_room_for_words(struct rewiring *rewiring) {
  size_t total = 0;
  for (variable var = 0; var < rewiring->engine->variables; var++) {
    if (!rewiring->ends[var]) continue;
    size_t words = rewiring->ends[var] - 1;
    rewiring->ends[var] = total + 1;
    total += words;
  }
  RESIZE(&rewiring->engine->memory, rewiring->words, total + 1);
}

static void replace_wiring(struct formula *formula, variable var, const literal_vector *clauses) {
  struct engine *engine = &formula->engine;
  watch__leave_cones(engine, var);
  watch__enter_optional(engine, var, clauses);
  const struct wiring *wiring = wiring_of(&engine->cones, var);
  for (uint32_t i = 0; i < wiring->inputs; i++)
    formula->nodes.at[formula->owners.at[wiring->data[i]]].referenced = true;
  engine->stats.rewired_gates++;
  spend_ticks(engine, 1 + clauses->size / 8);
}

/* Returns whether there is any. */
static bool choose_rewired(struct rewiring *rewiring) {
  const struct engine *engine = rewiring->engine;
  bool any = false;
  for (variable var = 0; var < engine->variables; var++) {
    rewiring->ends[var] = is_optional(&engine->cones, var) && has_lost_input(engine, var);
    any |= rewiring->ends[var] != 0;
  }
  return any;
}

void watch__rewire(struct formula *formula) {
  struct engine *engine = &formula->engine;
  if (!engine->cones.heights) return;
  struct rewiring rewiring = {.engine = engine};
  RESIZE(&engine->memory, rewiring.ends, engine->variables);
  if (choose_rewired(&rewiring)) {
    file_clauses(&rewiring);
    make_room_for_words(&rewiring);
    file_clauses(&rewiring);
    size_t start = 0;
    for (variable var = 0; var < engine->variables; var++) {
      if (!rewiring.ends[var]) continue;
      size_t end = rewiring.ends[var] - 1;
      replace_wiring(formula, var, &(literal_vector){rewiring.words + start, end - start, 0});
      start = end;
    }
  }
  DEALLOCATE(&engine->memory, rewiring.ends);
  DEALLOCATE(&engine->memory, rewiring.words);
  DEALLOCATE(&engine->memory, engine->cones.heights);
}
