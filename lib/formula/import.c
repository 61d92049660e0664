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

/* Puts first two literals that are not false, undoing the levels that leave fewer. If `lenient`,
 * the second may be false on a level where the first is true. */
static void choose_watches(struct engine *engine, literal *literals, uint32_t size, bool lenient) {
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
    if (value_of(engine, lit) != IS_FALSE) continue;
    bool is_covered = lenient && watch && value_of(engine, literals[0]) == IS_TRUE &&
                      level_of(trail, literals[0]) <= level_of(trail, lit);
    if (!is_covered) watch__backtrack(engine, level_of(trail, lit) - 1);
  }
}

static void import_short_clause(struct engine *engine, const literal *literals, uint32_t size) {
  watch__backtrack(engine, 0);
  if (size) watch__derive_unit(engine, literals[0]);
  if (!size) watch__refute(engine);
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
    import_short_clause(engine, inner, size);
    return false;
  }
  if (outcome == CHANGED || role == AS_DEFINITION) watch__prove(engine, inner, size);
  choose_watches(engine, inner, size, false);
  watch__touch(engine, inner, size);
  if (size == 2)
    watch__attach_binary(engine, inner[0], inner[1]);
  else
    watch__attach_irredundant(engine, inner, size);
  return true;
}

static bool is_in_search(const struct formula *formula, literal lit) {
  if (variable_of(lit) >= formula->nodes.size) return false;
  lit = representative(formula, lit);
  return node_of(formula, lit)->state == NODE_AWAKE &&
         !is_hidden(&formula->engine.trail, inner_literal(formula, lit));
}

static bool has_binary(struct engine *engine, literal a, literal b) {
  const struct watch_list *lists = engine->watches.lists;
  literal rarer = lists[a].binaries < lists[b].binaries ? a : b;
  engine->stats.ticks += 1 + lists[rarer].binaries / 16;
  for (uint32_t i = 0; i < lists[rarer].binaries; i++)
    if (binaries_of(&engine->watches, rarer)[i] == (a ^ b ^ rarer)) return true;
  return false;
}

/* Retiring a guard deletes only the clauses that it switches on, since the engine learns no other
 * with it. A clause from elsewhere may have either sign, and then counts as a mention. */
static void mention_unguarded(struct formula *formula, struct span clause) {
  const struct cones *cones = &formula->engine.cones;
  for (uint32_t i = 0; cones->optional && i < clause.size; i++)
    if (is_optional(cones, variable_of(clause.at[i])) &&
        !is_guard_literal(cones, negated(clause.at[i])))
      node_of(formula, owner_of(formula, clause.at[i]))->referenced = true;
}

/* Vivifying the clause is left to the solver that learned it. Unless it is used here, its tier
 * protects it from one reduction at most. */
static void attach_import(struct engine *engine, const literal *literals, uint32_t size,
                          uint32_t glue) {
  clause_ref ref = watch__attach_learned(engine, literals, size, max32(1, min32(glue, size - 1)));
  struct clause *clause = clause_at(&engine->arena, ref);
  clause->vivified = true;
  clause->recency = 1;
}

bool watch__import_learned(struct formula *formula, struct span clause, uint32_t glue) {
  struct engine *engine = &formula->engine;
  engine->stats.ticks += 1 + clause.size / 2;
  for (uint32_t i = 0; i < clause.size; i++)
    if (!is_in_search(formula, clause.at[i])) return false;
  if (translate(formula, clause.at, clause.size) == SATISFIED) return false;
  literal *inner = formula->clause.at;
  uint32_t size = (uint32_t)formula->clause.size;
  if (size < 2) {
    import_short_clause(engine, inner, size);
    return true;
  }
  if (size == 2 && has_binary(engine, inner[0], inner[1])) return false;
  mention_unguarded(formula, (struct span){inner, size});
  choose_watches(engine, inner, size, true);
  if (size == 2)
    watch__attach_binary(engine, inner[0], inner[1]);
  else
    attach_import(engine, inner, size, glue);
  return true;
}
