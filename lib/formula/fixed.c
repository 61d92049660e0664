/* Unit propagation through sleeping nodes, for a host that asks what is fixed. The engine has
 * propagated among the awake ones, and the rest is worked out only when it is asked for.
 *
 * A definition never restricts its inputs, so values flow upwards. The exception is a gate that was
 * inlined: it sleeps although its reader is awake, and so may get a value from above. A question is
 * settled within its region, which is the sleeping nodes that it reaches in those two ways. */
#include "formula/formula.h"

enum { FINDING_BITS = 2 };

static bool is_visited(const struct fixings *fixings, variable node) {
  return fixings->findings.at[node] >> FINDING_BITS == fixings->epoch;
}

static truth found_value(const struct formula *formula, literal lit) {
  lit = representative(formula, lit);
  if (!variable_of(lit)) return sign_of(lit);
  uint32_t signs = formula->fixings.findings.at[variable_of(lit)];
  return (truth)(!!(signs & sign_set(lit)) - !!(signs & sign_set(negated(lit))));
}

/* Returns whether that is news. */
static bool note_true(struct formula *formula, literal lit) {
  if (found_value(formula, lit) != UNASSIGNED) return false;
  lit = representative(formula, lit);
  formula->fixings.findings.at[variable_of(lit)] |= sign_set(lit);
  return true;
}

static bool propagate_gate(struct formula *formula, literal output, struct span inputs) {
  uint32_t open = 0;
  literal last_open = NO_LITERAL;
  bool news = false;
  for (uint32_t i = 0; i < inputs.size; i++) {
    if (found_value(formula, output) == IS_TRUE) news |= note_true(formula, inputs.at[i]);
    truth value = found_value(formula, inputs.at[i]);
    if (value == IS_FALSE) return note_true(formula, negated(output)) || news;
    if (value == IS_TRUE) continue;
    open++;
    last_open = inputs.at[i];
  }
  if (!open) return note_true(formula, output) || news;
  return (open == 1 && found_value(formula, output) == IS_FALSE &&
          note_true(formula, negated(last_open))) ||
         news;
}

static bool propagate_definition(struct formula *formula, const struct definition *definition) {
  const literal *literals = definition->literals;
  if (definition->is_and)
    return propagate_gate(formula, literals[0], (struct span){literals + 1, definition->size - 1U});
  bool news = false;
  uint32_t possible = 0;
  literal last_possible = NO_LITERAL;
  for (uint32_t i = 0; i < definition->size; i++) {
    if (literals[i] == NO_LITERAL) {
      news |= possible == 1 && note_true(formula, last_possible);
      possible = 0;
    } else if (found_value(formula, literals[i]) != IS_FALSE) {
      possible++;
      last_possible = literals[i];
    }
  }
  return news;
}

static bool propagate_node(struct formula *formula, variable node) {
  const struct definition *definition = definition_of(formula, node);
  bool news = definition && propagate_definition(formula, definition);
  if (!formula->nodes.at[node].inlined) return news;
  struct hashed_gate reader = watch__reader_of(formula, node);
  return propagate_gate(formula, reader.output,
                        (struct span){(literal[]){reader.left, reader.right}, 2}) ||
         news;
}

static void add_to_region(struct formula *formula, literal lit) {
  struct fixings *fixings = &formula->fixings;
  variable node = variable_of(representative(formula, lit));
  if (formula->nodes.at[node].state != NODE_ASLEEP || is_visited(fixings, node)) return;
  fixings->findings.at[node] =
      fixings->epoch << FINDING_BITS | (fixings->findings.at[node] & BOTH_SIGNS);
  PUSH(&formula->engine.memory, formula->visits, ((struct visit){node, 0}));
}

/* Takes one step of a depth-first walk, which lists the region with inputs before their gates. */
static void explore_region(struct formula *formula) {
  struct visit *visit = &LAST(formula->visits);
  const struct definition *definition = definition_of(formula, visit->node);
  uint32_t words = definition ? definition->size : 0, next = visit->next++;
  if (next < words) {
    if (definition->literals[next] != NO_LITERAL)
      add_to_region(formula, definition->literals[next]);
  } else if (formula->nodes.at[visit->node].inlined && next < words + 3) {
    struct hashed_gate reader = watch__reader_of(formula, visit->node);
    add_to_region(formula, (literal[]){reader.left, reader.right, reader.output}[next - words]);
  } else {
    variable node = POP(formula->visits).node;
    PUSH(&formula->engine.memory, formula->fixings.region, node);
  }
}

/* A solve may have fixed more, so it begins an epoch in which every node is looked at anew. */
static void update_fixings(struct formula *formula) {
  struct fixings *fixings = &formula->fixings;
  if (!fixings->epoch || fixings->solves != formula->engine.stats.solves) fixings->epoch++;
  if (fixings->epoch > UINT32_MAX >> FINDING_BITS) {
    for (size_t i = 0; i < fixings->findings.size; i++) fixings->findings.at[i] &= BOTH_SIGNS;
    fixings->epoch = 1;
  }
  fixings->solves = formula->engine.stats.solves;
  while (fixings->findings.size < formula->nodes.size)
    PUSH(&formula->engine.memory, fixings->findings, 0);
}

truth watch__fixed_value(struct formula *formula, literal lit) {
  lit = representative(formula, lit);
  if (!variable_of(lit)) return sign_of(lit);
  word_vector *region = &formula->fixings.region;
  update_fixings(formula);
  formula->visits.size = region->size = 0;
  add_to_region(formula, lit);
  while (formula->visits.size) explore_region(formula);
  for (bool news = true; news;) {
    news = false;
    for (size_t i = 0; i < region->size; i++) news |= propagate_node(formula, region->at[i]);
  }
  return found_value(formula, lit);
}
