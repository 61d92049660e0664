/* Remembers the gates that others were inlined into.
 *
 * If an inlined gate wakes after all, the engine has its function twice: on its own, and spread
 * over the clauses of its reader. Propagation would not see that they are the same, so the reader's
 * first clauses are added too. They follow from the rest, and belong to no definition. */
#include "formula/formula.h"

#define NO_READER UINT32_MAX

struct hashed_gate watch__reader_of(struct formula *formula, variable node) {
  struct inlining *inlining = &formula->inlining;
  assert(formula->nodes.at[node].inlined);
  while (inlining->places.size < formula->nodes.size)
    PUSH(&formula->engine.memory, inlining->places, NO_READER);
  for (; inlining->places.at[node] == NO_READER; inlining->placed++) {
    const struct hashed_gate *reader = &inlining->readers.at[inlining->placed];
    for (unsigned i = 0; i < 2; i++) {
      variable input = variable_of(i ? reader->right : reader->left);
      if (formula->nodes.at[input].inlined && inlining->places.at[input] == NO_READER)
        inlining->places.at[input] = (uint32_t)inlining->placed;
    }
  }
  return inlining->readers.at[inlining->places.at[node]];
}

static bool link_to_reader(struct formula *formula, variable node) {
  struct hashed_gate gate = watch__reader_of(formula, node);
  const literal clauses[][3] = {{gate.output, negated(gate.left), negated(gate.right)},
                                {negated(gate.output), gate.left},
                                {negated(gate.output), gate.right}};
  for (unsigned i = 0; i < 3; i++)
    if (watch__wake(formula, clauses[0][i], FOR_ASSUMPTION) == NO_LITERAL) return false;
  for (unsigned i = 0; i < 3; i++)
    watch__import_clause(formula, (struct span){clauses[i], i ? 2 : 3}, AS_DEFINITION);
  return true;
}

bool watch__link_readers(struct formula *formula) {
  word_vector *unlinked = &formula->inlining.unlinked;
  while (unlinked->size && !formula->engine.refuted) {
    size_t last = unlinked->size - 1;
    if (!link_to_reader(formula, unlinked->at[last])) return false;
    unlinked->at[last] = LAST(*unlinked);
    unlinked->size--;
  }
  return true;
}
