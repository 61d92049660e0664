/* The cone of influence: the part of a model that the chosen properties and the constraints depend
 * on, in any number of steps. It is a circuit of its own, and all that an engine gets to see. */
#ifndef CONE_H
#define CONE_H

#include "formats/circuit.h"
#include "watchmc/invariant.h"
#include "watchmc/trace.h"

struct cone {
  struct circuit circuit; /* has inputs, latches, gates and constraints, without names */
  uint32_t bad;           /* true when any chosen property fails */
  const struct circuit *model;
};

/* In the cone, the position of an input or a latch is its index in the model. */
void cone_extract(struct cone *cone, const struct circuit *model, const uint32_t *bad,
                  size_t count);

/* Widens a run of the cone to a run of the model. */
void cone_widen_trace(const struct cone *cone, const struct trace *narrow, struct trace *wide);

/* Adds the clauses of an invariant of the cone to an invariant of the model. */
void cone_widen_invariant(const struct cone *cone, const struct invariant *narrow,
                          struct invariant *wide);

void cone_release(struct cone *cone);

#endif
