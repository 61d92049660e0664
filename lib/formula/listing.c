/* Lists the clauses of the engine, of definitions and of aliases. */
#include "formula/listing.h"

/* A bit in the formula's `signs`, beside the two that say which signs a clause has. */
enum { IS_WANTED = BOTH_SIGNS + 1 };

void watch__list_definition(struct formula *formula, variable node, literal_vector *clauses) {
  struct memory *memory = &formula->engine.memory;
  const struct definition *definition = definition_of(formula, node);
  if (!definition) return;
  const literal *literals = definition->literals;
  if (!definition->is_and) {
    watch__append(memory, clauses, literals, definition->size);
    return;
  }
  for (uint32_t i = 1; i < definition->size; i++)
    watch__append(memory, clauses, (literal[]){negated(literals[0]), literals[i], NO_LITERAL}, 3);
  for (uint32_t i = 0; i < definition->size; i++)
    PUSH(memory, *clauses, negated_if(literals[i], i > 0));
  PUSH(memory, *clauses, NO_LITERAL);
}

struct listing {
  struct formula *formula;
  word_vector *wanted;
  literal_vector *clauses;
  literal_vector raw; /* clauses that may still have aliases and constants */
};

static void want_node(struct listing *listing, variable node) {
  uint8_t *signs = &listing->formula->signs.at[node];
  if (!(*signs & IS_WANTED)) PUSH(&listing->formula->engine.memory, *listing->wanted, node);
  *signs |= IS_WANTED;
}

static void list_clause(struct listing *listing, struct span clause) {
  struct formula *formula = listing->formula;
  literal_vector *clauses = listing->clauses;
  size_t start = clauses->size;
  bool satisfied = false;
  for (uint32_t i = 0; i < clause.size; i++) {
    literal lit = representative(formula, clause.at[i]);
    uint8_t *signs = &formula->signs.at[variable_of(lit)];
    satisfied |= lit == TRUE_LITERAL || *signs & sign_set(negated(lit));
    if (!variable_of(lit) || *signs & BOTH_SIGNS) continue;
    *signs |= (uint8_t)sign_set(lit);
    PUSH(&formula->engine.memory, *clauses, lit);
  }
  for (size_t i = start; i < clauses->size; i++) {
    formula->signs.at[variable_of(clauses->at[i])] &= IS_WANTED;
    if (!satisfied) want_node(listing, variable_of(clauses->at[i]));
  }
  if (satisfied)
    clauses->size = start;
  else
    PUSH(&formula->engine.memory, *clauses, NO_LITERAL);
}

static void list_inner_clause(struct listing *listing, struct span clause) {
  listing->raw.size = 0;
  for (uint32_t i = 0; i < clause.size; i++)
    PUSH(&listing->formula->engine.memory, listing->raw, owner_of(listing->formula, clause.at[i]));
  list_clause(listing, (struct span){listing->raw.at, clause.size});
}

static void list_engine(struct listing *listing) {
  const struct engine *engine = &listing->formula->engine;
  for (literal lit = 0; lit < literal_count(engine); lit++) {
    for (uint32_t i = 0; i < engine->watches.lists[lit].binaries; i++) {
      const literal pair[] = {lit, binaries_of(&engine->watches, lit)[i]};
      if (lit < pair[1]) list_inner_clause(listing, (struct span){pair, 2});
    }
  }
  FOR_CLAUSES_FROM(ref, &engine->arena, 0) {
    if (!clause_at(&engine->arena, ref)->learned)
      list_inner_clause(listing, clause_span(engine, ref));
  }
}

static void list_node(struct listing *listing, variable node) {
  struct formula *formula = listing->formula;
  literal lit = positive(node), equal = representative(formula, lit);
  if (!variable_of(equal)) return;
  if (equal != lit) {
    const literal both_ways[] = {negated(lit), equal, NO_LITERAL, lit, negated(equal), NO_LITERAL};
    watch__append(&formula->engine.memory, listing->clauses, both_ways, 6);
    want_node(listing, variable_of(equal));
    return;
  }
  literal_vector *raw = &listing->raw;
  raw->size = 0;
  watch__list_definition(formula, node, raw);
  for (size_t i = 0; i < raw->size; i += ended_clause(raw->at + i).size + 1)
    list_clause(listing, ended_clause(raw->at + i));
}

void watch__list_clauses(struct formula *formula, word_vector *wanted, literal_vector *clauses) {
  struct listing listing = {.formula = formula, .wanted = wanted, .clauses = clauses};
  for (size_t i = 0; i < wanted->size; i++) formula->signs.at[wanted->at[i]] = IS_WANTED;
  list_engine(&listing);
  for (size_t i = 0; i < wanted->size; i++) list_node(&listing, wanted->at[i]);
  for (size_t i = 0; i < wanted->size; i++) formula->signs.at[wanted->at[i]] = 0;
  RELEASE(&formula->engine.memory, listing.raw);
}
