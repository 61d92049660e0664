/* Definitions whose clauses come in more than one solve: a gate that a solve has cut in two, or a
 * guard that gets further clauses, as in push and pop. As requirements, the late clauses would make
 * their cones required for good.
 *
 * A sleeping node is made fresh, and is peeled again with all its clauses. An awake one takes a
 * clause into its wiring if that is blocked on it. Either way nothing may read the node yet, so no
 * cycle can arise. */
#include "formula/formula.h"

/* Peeling a definition again may cost about what the new clauses do. */
enum { FREE_WORDS = 64, REOPENED_PER_STAGED = 4 };

/* A definition with many more words than inputs, such as a frame of IC3, takes longer to justify
 * than its inputs take to assign. So it gets no further clauses. */
enum { MAX_WORDS_PER_INPUT = 8 };

static void stage_again(struct formula *formula, const literal *literals, uint32_t size) {
  for (uint32_t i = 0; i < size; i++)
    if (literals[i] == TRUE_LITERAL) return;
  watch__prove_nodes(formula, literals, size); /* constants may have been put into it */
  watch__append(&formula->engine.memory, &formula->staged, literals, size);
  PUSH(&formula->engine.memory, formula->staged, NO_LITERAL);
}

static void stage_definition(struct formula *formula, struct definition *definition) {
  literal *literals = definition->literals;
  if (!definition->is_and) {
    for (uint32_t i = 0; i < definition->size; i += ended_clause(literals + i).size + 1)
      stage_again(formula, literals + i, ended_clause(literals + i).size);
    return;
  }
  for (uint32_t i = 1; i < definition->size; i++) {
    stage_again(formula, (literal[]){negated(literals[0]), literals[i]}, 2);
    literals[i] = negated(literals[i]);
  }
  stage_again(formula, literals, definition->size);
}

void watch__reopen_definitions(struct formula *formula) {
  size_t allowance = FREE_WORDS + REOPENED_PER_STAGED * formula->staged.size;
  while (formula->revisited.size) {
    variable node = POP(formula->revisited);
    const struct node *state = &formula->nodes.at[node];
    struct definition *definition = definition_of(formula, node);
    size_t words = definition ? definition->size : 0;
    if (state->state != NODE_ASLEEP || state->referenced || state->hashed || words > allowance ||
        !formula->engine.options.peel)
      continue;
    allowance -= words;
    if (definition) stage_definition(formula, definition);
    watch__undefine(formula, node);
    watch__make_fresh(formula, node);
    formula->engine.stats.reopened_definitions++;
  }
}

static bool is_extensible(const struct formula *formula, literal lit) {
  const struct engine *engine = &formula->engine;
  const struct node *node = node_of(formula, lit);
  if (node->state == NODE_ASLEEP) /* a guard that is about to wake, or is too large to reopen */
    return !node->referenced && node->definition != NO_DEFINITION &&
           !definition_of(formula, variable_of(lit))->is_and && !node->hashed;
  if (node->state != NODE_AWAKE || !is_optional(&engine->cones, node->inner) ||
      engine->info[node->inner].read || root_value(&engine->trail, positive(node->inner)))
    return false;
  const struct wiring *wiring = wiring_of(&engine->cones, node->inner);
  if (!wiring->inputs) return node->assumed & sign_set(negated(lit));
  return wiring->demand_words[0] + wiring->demand_words[1] <=
         FREE_WORDS + MAX_WORDS_PER_INPUT * (uint64_t)wiring->inputs;
}

/* The best is one whose negation is assumed, as a guard's is, and the next best the newest. */
literal watch__extensible_literal(struct formula *formula, struct span clause) {
  literal best = NO_LITERAL;
  if (clause.size < 2 || !formula->engine.options.peel || formula->engine.pace.queries < 2)
    return best;
  for (uint32_t i = 0; i < clause.size; i++) {
    literal lit = clause.at[i];
    if (!is_extensible(formula, lit)) continue;
    if (node_of(formula, lit)->assumed & sign_set(negated(lit))) return lit;
    if (best == NO_LITERAL || node_of(formula, lit)->name > node_of(formula, best)->name)
      best = lit;
  }
  return best;
}

/* Whether each demand of the owner holds the negation of a marked literal, or a true one. */
static bool clashes_with_demands(struct engine *engine, literal owner) {
  const struct wiring *wiring = wiring_of(&engine->cones, variable_of(owner));
  const literal *demands = demands_of(wiring, owner);
  uint32_t words = wiring->demand_words[is_negative(owner)];
  bool clash = false;
  engine->stats.ticks += words / 8;
  for (uint32_t i = 0; i < words; i++) {
    if (demands[i] == NO_LITERAL && !clash) return false;
    clash = demands[i] != NO_LITERAL && (clash || engine->marks[negated(demands[i])] ||
                                         root_value(&engine->trail, demands[i]) == IS_TRUE);
  }
  return true;
}

static void mark_inner(struct formula *formula, struct span clause, uint8_t mark) {
  for (uint32_t i = 0; i < clause.size; i++)
    formula->engine.marks[inner_literal(formula, representative(formula, clause.at[i]))] = mark;
}

static bool is_blocked_on(struct formula *formula, struct span clause, literal inner) {
  mark_inner(formula, clause, true);
  bool blocked = clashes_with_demands(&formula->engine, inner);
  mark_inner(formula, clause, false);
  return blocked;
}

bool watch__extend_definition(struct formula *formula, struct span clause, literal owner) {
  struct engine *engine = &formula->engine;
  struct extension *extension = &formula->extension;
  if (node_of(formula, owner)->state != NODE_AWAKE || !is_extensible(formula, owner)) return false;
  literal inner = inner_literal(formula, owner);
  if (extension->owner != inner) watch__finish_extension(formula);
  if (!is_blocked_on(formula, clause, inner)) return false;
  engine->stats.extended_definitions++;
  if (!watch__import_clause(formula, clause, AS_EXTENSION)) return true;
  for (size_t i = 0; i < formula->clause.size; i++) {
    literal lit = formula->clause.at[i];
    PUSH(&engine->memory, extension->clauses, lit);
    if (lit == inner) continue;
    engine->info[variable_of(lit)].read = true;
    node_of(formula, owner_of(formula, lit))->referenced = true;
  }
  PUSH(&engine->memory, extension->clauses, NO_LITERAL);
  extension->owner = inner;
  return true;
}

void watch__finish_extension(struct formula *formula) {
  struct extension *extension = &formula->extension;
  if (!extension->clauses.size) return;
  watch__extend_wiring(&formula->engine, variable_of(extension->owner), &extension->clauses);
  extension->clauses.size = 0;
}
