/* What one layer of a proof may assume, and which nodes of the model that involves.
 *
 * A node that a layer below has shown equal to an earlier one has that as its alias, and is read
 * through it. Since the equality holds for any inputs, the model has the same runs either way.
 *
 * The checks rest on this file, so it shares no code with the engines or the cone. */
#ifndef SCOPE_H
#define SCOPE_H

#include "watchmc/core/proof.h"

struct scope {
  const struct circuit *model;
  const struct layer *layer;
  uint32_t *aliases; /* by node: an earlier literal, or its own */

  /* The clauses of the layers below. Lemmas from before the last equalities are left out, since the
   * engines have forgotten them. */
  struct literals lemmas, properties;

  /* By node: whether the layer's claims or the constraints depend on it, in any number of steps;
   * and whether they or the clauses above do. */
  bool *influences, *needed;
};

void scope_start(struct scope *scope, const struct proof *proof, size_t layer);
void scope_release(struct scope *scope);

static inline bool scope_has_alias(const struct scope *scope, size_t node) {
  return scope->aliases[node] != literal_of(node);
}

#endif
