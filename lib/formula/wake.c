/* Brings clauses into the engine: the requirements, and the definitions that they and the
 * assumptions depend on. Inputs wake before their gates, which keeps a cone close in memory. */
#include "formula/formula.h"

/* Big buffers that have served their purpose are given back; small ones would only be regrown. */
enum { MAX_KEPT_WORDS = 1 << 16 };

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

/* The proof keeps a definition's clauses for good, so the engine gets a copy that it may delete. */
static void import_clause(struct formula *formula, const literal *literals, uint32_t size,
                          bool from_definition) {
  struct engine *engine = &formula->engine;
  engine->stats.ticks += 2 + size / 2;
  enum translation outcome = translate(formula, literals, size);
  if (outcome == SATISFIED) return;
  literal *inner = formula->clause.at;
  size = (uint32_t)formula->clause.size;
  if (!from_definition) watch__hold_models_to_clause(&engine->recall, inner, size);
  if (size < 2) watch__backtrack(engine, 0);
  if (size == 0) {
    watch__refute(engine);
  } else if (size == 1) {
    watch__derive_unit(engine, inner[0]);
  } else {
    if (outcome == CHANGED || from_definition) watch__prove(engine, inner, size);
    if (from_definition) {
      watch__append(&engine->memory, &formula->clauses, inner, size);
      PUSH(&engine->memory, formula->clauses, NO_LITERAL);
    }
    choose_watches(engine, inner, size);
    watch__touch(engine, inner, size);
    if (size == 2)
      watch__attach_binary(engine, inner[0], inner[1]);
    else
      watch__attach_irredundant(engine, inner, size);
  }
}

static uint32_t clause_length(const literal *literals) {
  uint32_t size = 0;
  while (literals[size] != NO_LITERAL) size++;
  return size;
}

static void import_and_gate(struct formula *formula, struct definition *gate) {
  literal *literals = gate->literals;
  for (uint32_t i = 1; i < gate->size; i++) {
    const literal pair[] = {negated(literals[0]), literals[i]};
    import_clause(formula, pair, 2, true);
  }
  for (uint32_t i = 1; i < gate->size; i++) literals[i] = negated(literals[i]);
  import_clause(formula, literals, gate->size, true);
  for (uint32_t i = 1; i < gate->size; i++) literals[i] = negated(literals[i]);
}

static void import_definition(struct formula *formula, struct definition *definition) {
  formula->engine.stats.woken_variables++;
  if (definition->is_and) {
    import_and_gate(formula, definition);
    return;
  }
  for (uint32_t i = 0, size; i < definition->size; i += size + 1) {
    size = clause_length(definition->literals + i);
    import_clause(formula, definition->literals + i, size, true);
  }
}

/* An optional node keeps its definition, which gives its value when a solve has left it out. */
static void wake_node(struct formula *formula, variable node, enum purpose purpose) {
  struct engine *engine = &formula->engine;
  struct definition *definition = definition_of(formula, node);
  variable var = watch__give_variable(formula, node);
  if (definition && !formula->nodes.at[node].referenced) watch__note_guard(formula, node);
  /* A variable that is in no circuit starts with the opposite phase, true. In such encodings it is
   * true that makes a choice, such as a vertex's colour, while false only rules one out. */
  if (!definition && !formula->nodes.at[node].referenced) engine->phases.of[var].saved *= -1;
  engine->stats.ticks += 4;
  formula->clauses.size = 0;
  if (definition) import_definition(formula, definition);
  watch__count_uses(formula, node, false);
  if (purpose == FOR_ASSUMPTION) {
    watch__enter_optional(engine, var, &formula->clauses);
    return;
  }
  watch__enter_required(engine, var, definition != NULL);
  watch__undefine(formula, node);
  for (size_t i = 0; i < formula->clauses.size; i++)
    if (formula->clauses.at[i] != NO_LITERAL)
      watch__require(engine, variable_of(formula->clauses.at[i]));
}

/* The next sleeping node that the definition of `visit` mentions, or NO_VARIABLE. */
static variable next_asleep(const struct formula *formula, struct visit *visit) {
  const struct definition *definition = definition_of(formula, visit->node);
  while (definition && visit->next < definition->size) {
    literal lit = definition->literals[visit->next++];
    if (lit == NO_LITERAL) continue;
    variable node = variable_of(representative(formula, lit));
    if (node != visit->node && formula->nodes.at[node].state == NODE_ASLEEP) return node;
  }
  return NO_VARIABLE;
}

static void begin_visit(struct formula *formula, variable node) {
  watch__inline(formula, node);
  PUSH(&formula->engine.memory, formula->visits, ((struct visit){node, 0}));
  spend_ticks(&formula->engine, 1);
}

/* Stops, if it must, between two nodes. Those that woke stay awake, so a later call goes on. */
static void wake_cone(struct formula *formula, variable root, enum purpose purpose) {
  struct engine *engine = &formula->engine;
  formula->visits.size = 0;
  begin_visit(formula, root);
  while (formula->visits.size) {
    variable below = next_asleep(formula, &LAST(formula->visits));
    if (below != NO_VARIABLE) {
      begin_visit(formula, below);
      continue;
    }
    wake_node(formula, POP(formula->visits).node, purpose);
    if (must_stop(engine)) return;
  }
}

literal watch__wake(struct formula *formula, literal lit, enum purpose purpose) {
  assert(node_of(formula, lit)->state != NODE_FRESH);
  lit = representative(formula, lit);
  if (node_of(formula, lit)->state == NODE_ASLEEP) {
    watch__hash_cone(formula, variable_of(lit));
    if (formula->engine.host.stopped) return NO_LITERAL;
    lit = representative(formula, lit);
  }
  if (node_of(formula, lit)->state == NODE_ASLEEP) wake_cone(formula, variable_of(lit), purpose);
  return node_of(formula, lit)->state == NODE_AWAKE ? inner_literal(formula, lit) : NO_LITERAL;
}

literal watch__wake_required(struct formula *formula, literal lit) {
  literal inner = watch__wake(formula, lit, FOR_REQUIREMENT);
  if (inner != NO_LITERAL) watch__require(&formula->engine, variable_of(inner));
  return inner;
}

static bool is_satisfied(const struct formula *formula, const literal *literals, uint32_t size) {
  for (uint32_t i = 0; i < size; i++)
    if (representative(formula, literals[i]) == TRUE_LITERAL) return true;
  return false;
}

static bool import_requirement(struct formula *formula, const literal *literals, uint32_t size) {
  if (is_satisfied(formula, literals, size)) return true;
  if (size == 1 && watch__retire_guard(formula, literals[0])) return true;
  for (uint32_t i = 0; i < size; i++)
    if (watch__wake_required(formula, literals[i]) == NO_LITERAL) return false;
  import_clause(formula, literals, size, false);
  return true;
}

/* The inner literal of a pending one, or NO_LITERAL if it has none yet. */
static literal pending_inner(const struct formula *formula, size_t offset) {
  literal lit = formula->pending.at[offset];
  if (lit == NO_LITERAL || node_of(formula, lit)->state != NODE_AWAKE) return NO_LITERAL;
  return inner_literal(formula, lit);
}

/* In a large formula each literal misses the cache three times in a row: at its node, at its
 * variable, and at the end of its watch list. So each is prefetched a stride before the next. */
static ALWAYS_INLINE void prefetch_beyond(const struct formula *formula, size_t offset) {
  enum { STRIDE = 12 };
  const struct engine *engine = &formula->engine;
  if (offset + 3 * STRIDE >= formula->pending.size) return;
  literal lit = formula->pending.at[offset + 3 * STRIDE];
  if (lit != NO_LITERAL) PREFETCH(node_of(formula, lit));
  lit = pending_inner(formula, offset + 2 * STRIDE);
  if (lit != NO_LITERAL) {
    PREFETCH(&engine->watches.lists[lit]);
    PREFETCH(&engine->trail.values[lit]);
    PREFETCH(&engine->marks[lit]);
    PREFETCH(&engine->info[variable_of(lit)]);
  }
  lit = pending_inner(formula, offset + STRIDE);
  if (lit != NO_LITERAL)
    PREFETCH(watches_of(&engine->watches, lit) + engine->watches.lists[lit].watches);
}

static void empty_buffer(struct memory *memory, word_vector *buffer) {
  buffer->size = 0;
  if (buffer->room > MAX_KEPT_WORDS) RELEASE(memory, *buffer);
}

bool watch__take_in(struct formula *formula) {
  struct engine *engine = &formula->engine;
  if (formula->has_empty_clause) {
    import_clause(formula, NULL, 0, false);
    return true;
  }
  watch__tidy_definitions(formula);
  watch__peel(formula);
  empty_buffer(&engine->memory, &formula->staged);
  while (formula->next_pending < formula->pending.size && !engine->refuted) {
    const literal *literals = formula->pending.at + formula->next_pending;
    uint32_t size = clause_length(literals);
    for (uint32_t i = 0; i <= size; i++) prefetch_beyond(formula, formula->next_pending + i);
    if (!import_requirement(formula, literals, size)) return false;
    formula->next_pending += size + 1;
    engine->stats.ticks++;
    if (must_stop(engine)) return false;
  }
  formula->next_pending = 0;
  empty_buffer(&engine->memory, &formula->pending);
  return engine->refuted || watch__take_in_constraints(formula);
}
