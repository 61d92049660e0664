/* Reads the model. The engine's trail is left in place after a solve and answers for the nodes that
 * it assigned. Any other node is evaluated from its definition when it is first asked for. */
#include "formula/formula.h"

void watch__new_model(struct formula *formula) {
  if (++formula->model <= UINT32_MAX / 2) return;
  for (size_t i = 0; i < formula->nodes.size; i++) formula->nodes.at[i].evaluation = 0;
  formula->model = 1;
}

/* Whether the trail's value is the model's. Quick search justifies only gates that are goals. */
static bool has_trail_value(const struct engine *engine, const struct node *node) {
  if (node->state != NODE_AWAKE || !is_assigned(&engine->trail, positive(node->inner)))
    return false;
  return is_justified(&engine->quick, node->inner) || !definition_in_engine(engine, node) ||
         !level_of(&engine->trail, positive(node->inner));
}

/* The value that a node takes unless its definition needs the other. */
static bool default_value(const struct node *node) { return hint_of(node) == IS_TRUE; }

/* The value of a literal that is no alias, or UNASSIGNED if its definition is yet to be read. A
 * node with neither a value nor a definition has its default. */
static truth known_value(const struct formula *formula, literal lit) {
  const struct node *node = node_of(formula, lit);
  assert(node->state != NODE_ALIAS);
  if (has_trail_value(&formula->engine, node))
    return value_of(&formula->engine, inner_literal(formula, lit));
  if (node->definition == NO_DEFINITION && !definition_in_engine(&formula->engine, node))
    return sign_of(negated_if(lit, !default_value(node)));
  if (node->evaluation / 2 != formula->model) return UNASSIGNED;
  return sign_of(negated_if(lit, node->evaluation % 2 == 0));
}

static bool is_true(const struct formula *formula, literal lit) {
  return known_value(formula, representative(formula, lit)) == IS_TRUE;
}

static bool evaluate_and_gate(const struct formula *formula, const struct definition *gate) {
  bool all = true;
  for (uint32_t i = 1; all && i < gate->size; i++) all = is_true(formula, gate->literals[i]);
  return all != is_negative(gate->literals[0]);
}

static bool evaluate_clauses(const struct formula *formula, const struct definition *definition,
                             variable node) {
  bool value = default_value(&formula->nodes.at[node]), satisfied = false;
  for (uint32_t i = 0; i < definition->size; i++) {
    literal lit = definition->literals[i];
    if (lit == NO_LITERAL && !satisfied) return !value;
    if (lit == NO_LITERAL)
      satisfied = false;
    else if (!satisfied)
      satisfied = variable_of(lit) == node ? is_negative(lit) != value : is_true(formula, lit);
  }
  return value;
}

/* What an awake node's default value demands. */
static struct span default_demands(const struct formula *formula, const struct node *node) {
  const struct wiring *wiring = wiring_of(&formula->engine.cones, node->inner);
  literal lit = negated_if(positive(node->inner), !default_value(node));
  return (struct span){demands_of(wiring, lit), wiring->demand_words[is_negative(lit)]};
}

static bool evaluate_wiring(const struct formula *formula, const struct node *node) {
  struct span demands = default_demands(formula, node);
  bool met = false;
  for (uint32_t i = 0; i < demands.size; i++) {
    if (demands.at[i] == NO_LITERAL && !met) return !default_value(node);
    met = demands.at[i] != NO_LITERAL &&
          (met || known_value(formula, owner_of(formula, demands.at[i])) == IS_TRUE);
  }
  return default_value(node);
}

static variable next_unknown_input(const struct formula *formula, struct visit *visit) {
  struct span demands = default_demands(formula, &formula->nodes.at[visit->node]);
  while (visit->next < demands.size) {
    literal lit = demands.at[visit->next++];
    if (lit != NO_LITERAL && known_value(formula, owner_of(formula, lit)) == UNASSIGNED)
      return variable_of(owner_of(formula, lit));
  }
  return NO_VARIABLE;
}

static variable next_unknown(const struct formula *formula, struct visit *visit) {
  const struct definition *definition = definition_of(formula, visit->node);
  if (!definition) return next_unknown_input(formula, visit);
  while (visit->next < definition->size) {
    literal lit = definition->literals[visit->next++];
    if (lit == NO_LITERAL || variable_of(lit) == visit->node) continue;
    lit = representative(formula, lit);
    if (known_value(formula, lit) == UNASSIGNED) return variable_of(lit);
  }
  return NO_VARIABLE;
}

static void evaluate_cone(struct formula *formula, variable root) {
  struct memory *memory = &formula->engine.memory;
  formula->visits.size = 0;
  PUSH(memory, formula->visits, ((struct visit){root, 0}));
  while (formula->visits.size) {
    variable below = next_unknown(formula, &LAST(formula->visits));
    if (below != NO_VARIABLE) {
      PUSH(memory, formula->visits, ((struct visit){below, 0}));
      continue;
    }
    variable node = POP(formula->visits).node;
    const struct definition *definition = definition_of(formula, node);
    bool value = !definition          ? evaluate_wiring(formula, &formula->nodes.at[node])
                 : definition->is_and ? evaluate_and_gate(formula, definition)
                                      : evaluate_clauses(formula, definition, node);
    formula->nodes.at[node].evaluation = 2 * formula->model + value;
  }
}

truth watch__known_value(const struct formula *formula, literal lit) {
  return known_value(formula, representative(formula, lit));
}

truth watch__evaluate(struct formula *formula, literal lit) {
  lit = representative(formula, lit);
  if (known_value(formula, lit) == UNASSIGNED) evaluate_cone(formula, variable_of(lit));
  return known_value(formula, lit);
}
