/* The cone of influence: the part of a model that some bad states and the constraints depend on, in
 * any number of steps. It is a circuit of its own, and all that an engine gets to see. */
#ifndef CONE_H
#define CONE_H

#include "watchmc/core/literals.h"
#include "watchmc/trace.h"

struct cone {
  struct circuit circuit;  /* has no outputs, names or positions */
  struct literals origins; /* by node, and rising: its literal in the model */
  const struct circuit *model;
};

/* Tells for each node of the model whether it is in the cone. The caller frees the table. */
bool *cone_mark(const struct circuit *model, const uint32_t *bad, size_t count);

/* The literals become the bad states of the cone's circuit. */
void cone_extract(struct cone *cone, const struct circuit *model, const uint32_t *bad,
                  size_t count);

void cone_release(struct cone *cone);

/* Makes a cone of `outer`'s circuit into one of its model. */
void cone_chain(struct cone *inner, const struct cone *outer);

static inline uint32_t cone_origin(const struct cone *cone, uint32_t literal) {
  return cone->origins.items[literal_node(literal)] + literal_negated(literal);
}

/* The reverse of cone_origin. False if the cone has no such literal. */
bool cone_find(const struct cone *cone, uint32_t origin, uint32_t *literal);

/* Widens a run of the cone to a run of the model. */
void cone_widen_trace(const struct cone *cone, const struct trace *narrow, struct trace *wide);

/* Puts the origins in place of the literals of some clauses. */
void cone_widen_clauses(const struct cone *cone, struct literals *clauses);

#endif
