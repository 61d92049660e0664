/* Puts one clause of awake nodes into the engine, at whatever level the trail is. */
#include "formula/formula.h"

enum translation { UNCHANGED, CHANGED, SATISFIED };

/* Puts the inner form of a clause of awake nodes into the scratch clause. */
static enum translation translate(struct formula *formula, const literal *literals, uint32_t size) {
  struct engine *engine = &formula->engine;
  literal_vector *clause = &formula->clause;
  enum translation outcome = UNCHANGED;
  clause->size = 0;
  RESERVE(&engine->memory, *clause, size);
  for (uint32_t i = 0; i < size && outcome != SATISFIED; i++) {
    literal lit = representative(formula, literals[i]);
    literal inner = inner_literal(formula, lit);
    if (inner == TRUE_LITERAL || engine->marks[negated(inner)]) {
      outcome = SATISFIED;
    } else if (inner == FALSE_LITERAL || engine->marks[inner]) {
      outcome = CHANGED;
    } else {
      if (lit != literals[i]) outcome = CHANGED;
      engine->marks[inner] = true;
      clause->at[clause->size++] = inner;
    }
  }
  for (size_t i = 0; i < clause->size; i++) engine->marks[clause->at[i]] = false;
  return outcome;
}

/* Puts first two literals that are not false, undoing the levels that leave fewer. */
static void choose_watches(struct engine *engine, literal *literals, uint32_t size) {
  const struct trail *trail = &engine->trail;
  for (uint32_t watch = 0; watch < WATCHED_LITERALS; watch++) {
    uint32_t best = watch;
    for (uint32_t i = watch + 1; i < size && value_of(engine, literals[best]) == IS_FALSE; i++)
      if (value_of(engine, literals[i]) != IS_FALSE ||
          level_of(trail, literals[i]) > level_of(trail, literals[best]))
        best = i;
    literal lit = literals[best];
    literals[best] = literals[watch];
    literals[watch] = lit;
    if (value_of(engine, lit) == IS_FALSE) watch__backtrack(engine, level_of(trail, lit) - 1);
  }
}

bool watch__import_clause(struct formula *formula, struct span clause, enum clause_role role) {
  struct engine *engine = &formula->engine;
  engine->stats.ticks += 2 + clause.size / 2;
  enum translation outcome = translate(formula, clause.at, clause.size);
  if (outcome == SATISFIED) return false;
  literal *inner = formula->clause.at;
  uint32_t size = (uint32_t)formula->clause.size;
  if (role == AS_REQUIREMENT) watch__hold_models_to_clause(&engine->recall, inner, size);
  if (size < 2) {
    watch__backtrack(engine, 0);
    if (size) watch__derive_unit(engine, inner[0]);
    if (!size) watch__refute(engine);
    return false;
  }
  if (outcome == CHANGED || role == AS_DEFINITION) watch__prove(engine, inner, size);
  choose_watches(engine, inner, size);
  watch__touch(engine, inner, size);
  if (size == 2)
    watch__attach_binary(engine, inner[0], inner[1]);
  else
    watch__attach_irredundant(engine, inner, size);
  return true;
}
