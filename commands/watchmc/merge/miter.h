/* The circuit on which one round tests the classes: a miter, without latches.
 *
 * It has a step in which the classes are tested, which is the first from reset or follows one in
 * which they are assumed. In both, the readers of a member read its leader instead (speculative
 * reduction). So most members become the same gate as their leader, and need no solver. */
#ifndef MITER_H
#define MITER_H

#include "watchmc/merge/classes.h"

/* A member that has not become the same gate as its leader, and so needs a query. */
struct comparison {
  uint32_t node, replacement; /* as the classes had them */
  uint32_t own, leaders;      /* the two literals in the miter */
};

struct comparisons {
  struct comparison *items;
  size_t count, capacity;
};

/* The inputs and latches of the first step have their own nodes, and all are inputs here. The
 * inputs of a second step follow them. */
struct miter {
  struct circuit circuit; /* its constraints are those of the assumed step */
  struct comparisons assumed, tested;
  uint32_t *latches; /* by index: what is read for each in the assumed step */
};

/* Without `with_gates` only latches are members, and the constraints are ignored. */
void miter_build(struct miter *miter, const struct classes *classes, bool from_reset,
                 bool with_gates);
void miter_release(struct miter *miter);

static inline size_t miter_second_input(const struct circuit *circuit, size_t node) {
  return circuit_first_gate(circuit) - CIRCUIT_FIRST_INPUT + node;
}

#endif
