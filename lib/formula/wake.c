/* Wakes nodes: brings into the engine the definitions that a requirement or an assumption depends
 * on. Inputs wake before their gates, which keeps a cone close in memory. */
#include "formula/formula.h"

static void import_into_wiring(struct formula *formula, struct span clause) {
  struct memory *memory = &formula->engine.memory;
  if (!watch__import_clause(formula, clause, AS_DEFINITION)) return;
  watch__append(memory, &formula->descent.wiring, formula->clause.at, formula->clause.size);
  PUSH(memory, formula->descent.wiring, NO_LITERAL);
}

static void import_and_gate(struct formula *formula, struct definition *gate) {
  literal *literals = gate->literals;
  for (uint32_t i = 1; i < gate->size; i++) {
    const literal pair[] = {negated(literals[0]), literals[i]};
    import_into_wiring(formula, (struct span){pair, 2});
  }
  for (uint32_t i = 1; i < gate->size; i++) literals[i] = negated(literals[i]);
  import_into_wiring(formula, (struct span){literals, gate->size});
  for (uint32_t i = 1; i < gate->size; i++) literals[i] = negated(literals[i]);
}

/* A guard can have any number of clauses, so this returns false if it must stop among them. */
static bool import_definition(struct formula *formula, struct visit *visit) {
  struct definition *definition = definition_of(formula, visit->node);
  if (definition && definition->is_and) import_and_gate(formula, definition);
  while (definition && !definition->is_and && visit->next < definition->size) {
    if (must_stop(&formula->engine)) return false;
    struct span clause = ended_clause(definition->literals + visit->next);
    import_into_wiring(formula, clause);
    visit->next += clause.size + 1;
  }
  return true;
}

static void begin_waking(struct formula *formula, struct visit *visit) {
  struct engine *engine = &formula->engine;
  variable var = watch__give_variable(formula, visit->node);
  const struct node *node = &formula->nodes.at[visit->node];
  bool is_defined = node->definition != NO_DEFINITION;
  engine->info[var].is_and_gate = is_defined && definition_of(formula, visit->node)->is_and;
  if (is_defined && !node->referenced) watch__note_guard(formula, visit->node);
  /* A variable that is in no circuit starts with the opposite phase, true. In such encodings it is
   * true that makes a choice, such as a vertex's colour, while false only rules one out. */
  if (!is_defined && !node->referenced && !node->hint) engine->phases.of[var].saved *= -1;
  if (node->inlined) PUSH(&engine->memory, formula->inlining.unlinked, visit->node);
  engine->stats.ticks += 4;
  engine->stats.woken_variables += is_defined;
  formula->descent.wiring.size = visit->next = 0;
}

static void end_waking(struct formula *formula, variable node) {
  struct engine *engine = &formula->engine;
  literal_vector *wiring = &formula->descent.wiring;
  variable var = formula->nodes.at[node].inner;
  if (formula->descent.purpose == FOR_ASSUMPTION) {
    watch__enter_optional(engine, var, wiring);
  } else {
    watch__enter_required(engine, var, definition_of(formula, node) != NULL);
    for (size_t i = 0; engine->cones.optional && i < wiring->size; i++)
      if (wiring->at[i] != NO_LITERAL) watch__require(engine, variable_of(wiring->at[i]));
  }
  watch__undefine(formula, node);
  if (wiring->room > MAX_KEPT_WORDS) RELEASE(&engine->memory, *wiring);
}

/* The next sleeping node that the definition of `visit` mentions, or NO_VARIABLE. */
static variable next_asleep(struct formula *formula, struct visit *visit) {
  const struct definition *definition = definition_of(formula, visit->node);
  while (definition && visit->next < definition->size) {
    spend_on_item(&formula->engine, visit->next);
    literal lit = definition->literals[visit->next++];
    if (lit == NO_LITERAL) continue;
    variable node = variable_of(representative(formula, lit));
    if (node != visit->node && formula->nodes.at[node].state == NODE_ASLEEP) return node;
  }
  return NO_VARIABLE;
}

static void begin_visit(struct formula *formula, variable node) {
  watch__inline(formula, node);
  PUSH(&formula->engine.memory, formula->descent.stack, ((struct visit){node, 0}));
  formula->engine.stats.ticks++;
}

static void go_on_waking(struct formula *formula) {
  struct descent *descent = &formula->descent;
  while (descent->stack.size && !must_stop(&formula->engine)) {
    struct visit *visit = &LAST(descent->stack);
    if (formula->nodes.at[visit->node].state == NODE_ASLEEP) {
      variable below = next_asleep(formula, visit);
      if (below != NO_VARIABLE) {
        begin_visit(formula, below);
        continue;
      }
      begin_waking(formula, visit);
    }
    if (import_definition(formula, visit)) end_waking(formula, POP(descent->stack).node);
  }
}

bool watch__finish_descent(struct formula *formula) {
  if (formula->descent.stack.size)
    (formula->descent.waking ? go_on_waking : watch__go_on_hashing)(formula);
  return !formula->descent.stack.size;
}

literal watch__wake(struct formula *formula, literal lit, enum purpose purpose) {
  struct descent *descent = &formula->descent;
  assert(node_of(formula, lit)->state != NODE_FRESH);
  if (UNLIKELY(descent->stack.size) && !watch__finish_descent(formula)) return NO_LITERAL;
  lit = representative(formula, lit);
  if (node_of(formula, lit)->state == NODE_ASLEEP) {
    watch__hash_cone(formula, variable_of(lit));
    if (descent->stack.size) return NO_LITERAL;
    lit = representative(formula, lit);
  }
  if (node_of(formula, lit)->state == NODE_ASLEEP) {
    descent->waking = true;
    descent->purpose = purpose;
    begin_visit(formula, variable_of(lit));
    if (!watch__finish_descent(formula)) return NO_LITERAL;
  }
  return inner_literal(formula, lit);
}

literal watch__wake_required(struct formula *formula, literal lit) {
  literal inner = watch__wake(formula, lit, FOR_REQUIREMENT);
  if (inner != NO_LITERAL) watch__require(&formula->engine, variable_of(inner));
  return inner;
}
