/* The invariants of formula.h, asserted in a checked build. They cost a pass over all nodes, so a
 * large formula is checked less often. */
#include "formula/formula.h"

#ifdef WATCH_CHECKED

enum { NODES_CHECKED_PER_SOLVE = 2000 };

/* The colours of a depth-first search, kept in the formula's `signs`. */
enum { UNVISITED, ON_PATH, FINISHED_NODE };

static void check_node(const struct formula *formula, variable number) {
  const struct engine *engine = &formula->engine;
  const struct node *node = &formula->nodes.at[number];
  const struct definition *definition = definition_of(formula, number);
  assert(!formula->signs.at[number]);
  assert(definition || !(node->counted || node->planned));
  assert(!definition || node->state == NODE_ASLEEP);
  if (node->state == NODE_ALIAS)
    assert(variable_of(node->equal) < formula->nodes.size && variable_of(node->equal) != number);
  if (node->state != NODE_AWAKE) return;
  assert(node->inner < engine->variables && formula->owners.at[node->inner] == number);
  assert(!is_retired(&engine->trail, positive(node->inner)));
}

static void check_owners(const struct formula *formula) {
  const struct engine *engine = &formula->engine;
  uint32_t retired = 0;
  assert(formula->owners.size == engine->variables);
  for (variable var = 0; var < engine->variables; var++) {
    if (is_retired(&engine->trail, positive(var)))
      retired++;
    else
      assert(inner_literal(formula, owner_of(formula, positive(var))) == positive(var));
  }
  assert(retired == formula->retired);
}

/* The next other node that a sleeping node's definition mentions, or NO_VARIABLE. */
static variable next_mentioned(const struct formula *formula, struct visit *visit) {
  const struct definition *definition = definition_of(formula, visit->node);
  if (!definition) return NO_VARIABLE;
  while (visit->next < definition->size) {
    literal lit = definition->literals[visit->next++];
    if (lit == NO_LITERAL || variable_of(lit) == visit->node) continue;
    assert(!variable_of(lit) || node_of(formula, lit)->referenced);
    return variable_of(representative(formula, lit));
  }
  return NO_VARIABLE;
}

static void enter_node(struct formula *formula, variable node) {
  assert(formula->signs.at[node] != ON_PATH);
  if (formula->signs.at[node] == FINISHED_NODE) return;
  formula->signs.at[node] = ON_PATH;
  PUSH(&formula->engine.memory, formula->visits, ((struct visit){node, 0}));
}

static void check_no_cycle(struct formula *formula) {
  formula->visits.size = 0;
  for (variable root = 0; root < formula->nodes.size; root++) {
    enter_node(formula, root);
    while (formula->visits.size) {
      variable below = next_mentioned(formula, &LAST(formula->visits));
      if (below == NO_VARIABLE)
        formula->signs.at[POP(formula->visits).node] = FINISHED_NODE;
      else
        enter_node(formula, below);
    }
  }
  for (variable node = 0; node < formula->nodes.size; node++) formula->signs.at[node] = UNVISITED;
}

void watch__check_formula(struct formula *formula) {
  if (formula->engine.refuted ||
      formula->engine.stats.solves % (1 + formula->nodes.size / NODES_CHECKED_PER_SOLVE))
    return;
  for (variable node = 0; node < formula->nodes.size; node++) check_node(formula, node);
  check_owners(formula);
  check_no_cycle(formula);
}

#else

void watch__check_formula(struct formula *formula) { (void)formula; }

#endif
