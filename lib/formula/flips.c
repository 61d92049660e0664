/* Flips a node in the model if each clause that it satisfies has another true literal.
 *
 * The watches would not tell: they lack the definitions of sleeping nodes, and quick search leaves
 * much unassigned. So the first question about a model lists all clauses, by literal. */
#include "formula/flips.h"

#include "formula/listing.h"

bool watch__holds(struct formula *formula, const struct flips *flips, literal lit) {
  variable node = variable_of(representative(formula, lit));
  bool flipped = node < flips->flipped.size && flips->flipped.at[node];
  return (watch__evaluate(formula, lit) == IS_TRUE) != flipped;
}

static void list_all_clauses(struct formula *formula, literal_vector *clauses) {
  word_vector nodes = {0};
  for (variable node = 1; node < formula->nodes.size; node++)
    PUSH(&formula->engine.memory, nodes, node);
  watch__list_clauses(formula, &nodes, clauses);
  RELEASE(&formula->engine.memory, nodes);
  if (clauses->size >= UINT32_MAX)
    watch__reach_limit(&formula->engine.memory, "flipping is limited to 2^32 literals of clauses");
}

/* A counting sort: `starts` first holds where each list ends, and the lists fill from the back. */
static void index_clauses(struct formula *formula, struct flips *flips) {
  struct memory *memory = &formula->engine.memory;
  const literal_vector *clauses = &flips->clauses;
  word_vector *starts = &flips->starts;
  list_all_clauses(formula, &flips->clauses);
  while (starts->size <= 2 * formula->nodes.size) PUSH(memory, *starts, 0);
  for (size_t i = 0; i < clauses->size; i++)
    if (clauses->at[i] != NO_LITERAL) starts->at[clauses->at[i]]++;
  for (size_t i = 1; i < starts->size; i++) starts->at[i] += starts->at[i - 1];
  RESERVE(memory, flips->occurrences, LAST(*starts));
  for (uint32_t i = 0, start = 0; i < clauses->size; i++) {
    if (clauses->at[i] == NO_LITERAL)
      start = i + 1;
    else
      flips->occurrences.at[--starts->at[clauses->at[i]]] = start;
  }
}

static bool holds_without(struct formula *formula, const struct flips *flips, uint32_t offset,
                          literal left_out) {
  for (const literal *lit = flips->clauses.at + offset; *lit != NO_LITERAL; lit++)
    if (*lit != left_out && watch__holds(formula, flips, *lit)) return true;
  return false;
}

bool watch__is_flippable(struct formula *formula, struct flips *flips, variable node) {
  const struct node *state = &formula->nodes.at[node];
  if (representative(formula, positive(node)) != positive(node) || state->assumed ||
      (state->state == NODE_AWAKE && is_frozen(&formula->engine, state->inner)))
    return false;
  if (!flips->starts.size) index_clauses(formula, flips);
  literal lit = negated_if(positive(node), !watch__holds(formula, flips, positive(node)));
  if (lit >= flips->starts.size - 1) return true; /* it is newer than all clauses */
  for (uint32_t i = flips->starts.at[lit]; i < flips->starts.at[lit + 1]; i++)
    if (!holds_without(formula, flips, flips->occurrences.at[i], lit)) return false;
  return true;
}

void watch__flip(struct formula *formula, struct flips *flips, variable node) {
  while (flips->flipped.size <= node) PUSH(&formula->engine.memory, flips->flipped, false);
  flips->flipped.at[node] = !flips->flipped.at[node];
}

void watch__forget_flips(struct memory *memory, struct flips *flips) {
  RELEASE(memory, flips->flipped);
  RELEASE(memory, flips->clauses);
  RELEASE(memory, flips->starts);
  RELEASE(memory, flips->occurrences);
}
