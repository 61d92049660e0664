/* Frees the nodes of fixed variables that a definition, an alias or a table has mentioned. Nothing
 * counts such mentions, so once these nodes are many, one pass puts the constants in their place.
 * Without it each released variable that a clause had read would cost memory for good. */
#include "domain/domain.h"
#include "formula/formula.h"

/* The pass waits until it costs no more than this many words for each node that it frees. */
enum { WORDS_PER_RECLAIMED = 8 };

static void settle_literal(const struct formula *formula, literal *lit) {
  if (*lit == NO_LITERAL || node_of(formula, *lit)->state != NODE_ALIAS) return;
  literal equal = representative(formula, *lit);
  if (!variable_of(equal)) *lit = equal;
}

static void settle_node(struct formula *formula, variable number) {
  struct node *node = &formula->nodes.at[number];
  struct definition *definition = definition_of(formula, number);
  if (node->state == NODE_ALIAS) settle_literal(formula, &node->equal);
  for (uint32_t i = 0; definition && i < definition->size; i++)
    settle_literal(formula, &definition->literals[i]);
  spend_ticks(&formula->engine, 1);
}

static void settle_readers(struct formula *formula) {
  struct inlining *inlining = &formula->inlining;
  size_t kept = 0;
  for (size_t i = 0; i < inlining->readers.size; i++) {
    struct hashed_gate gate = inlining->readers.at[i];
    settle_literal(formula, &gate.left);
    settle_literal(formula, &gate.right);
    settle_literal(formula, &gate.output);
    if (node_of(formula, gate.left)->inlined || node_of(formula, gate.right)->inlined)
      inlining->readers.at[kept++] = gate;
  }
  inlining->readers.size = kept;
  inlining->placed = inlining->places.size = 0;
}

static void mark_domain_nodes(struct formula *formula, uint8_t mark) {
  const struct domains *domains = domains_of(&formula->engine);
  for (size_t i = 0; domains && i < domains->sources.size; i++)
    formula->signs.at[variable_of(domains->sources.at[i])] = mark;
}

static void let_go_of_constants(struct formula *formula) {
  mark_domain_nodes(formula, true);
  for (size_t i = 0; i < formula->fixed.size; i++) /* some may have been mentioned since */
    formula->nodes.at[formula->fixed.at[i]].referenced = true;
  formula->fixed.size = 0;
  for (variable number = 1; number < formula->nodes.size; number++) {
    struct node *node = &formula->nodes.at[number];
    if (node->state != NODE_ALIAS || variable_of(node->equal) || !node->referenced ||
        formula->signs.at[number])
      continue;
    node->referenced = false;
    PUSH(&formula->engine.memory, formula->fixed, number);
    formula->engine.stats.reclaimed_nodes++;
  }
  mark_domain_nodes(formula, false);
}

void watch__reclaim_nodes(struct formula *formula) {
  size_t words = formula->nodes.size + formula->store.size / 4 + formula->gates.capacity;
  if (formula->held_constants * WORDS_PER_RECLAIMED <= words) return;
  for (variable number = 1; number < formula->nodes.size; number++) settle_node(formula, number);
  watch__drop_constant_gates(formula);
  settle_readers(formula);
  DEALLOCATE(&formula->engine.memory, formula->small_cores);
  let_go_of_constants(formula);
  formula->held_constants = 0;
}
