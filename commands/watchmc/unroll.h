/* Copies of a circuit in an IPASIR solver, one for each step from reset.
 *
 * A node of a step is encoded when something first depends on it, and constants are propagated on
 * the way. Each gate that remains gets a variable above its operands' and its three clauses. */
#ifndef UNROLL_H
#define UNROLL_H

#include "formats/circuit.h"

/* A node in one step. */
struct instance {
  size_t step;
  uint32_t node;
};

struct unrolling {
  const struct circuit *circuit;
  void *solver;
  int32_t *literals; /* the solver's, in a row of nodes for each step; 0 until encoded */
  size_t steps, step_capacity;
  int32_t variables;
  int32_t largest_in_solver; /* the largest variable that the solver has been shown */
  struct {
    struct instance *items;
    size_t count, capacity;
  } waiting; /* a stack of those to encode, each of which needs the one after it */
};

void unrolling_start(struct unrolling *unrolling, const struct circuit *circuit, void *solver);

/* The solver's literal for a literal of the circuit in a step, for a clause or an assumption. */
int32_t unrolling_encode(struct unrolling *unrolling, size_t step, uint32_t literal);

/* A variable of the solver's that stands for no node. */
int32_t unrolling_new_variable(struct unrolling *unrolling);

/* The clause ends at its first 0. */
void unrolling_add_clause(struct unrolling *unrolling, const int32_t *literals);

/* Makes the circuit's constraints hold in a step. */
void unrolling_add_constraints(struct unrolling *unrolling, size_t step);

/* The value of an input or latch in the solver's model; false if nothing depends on it. */
bool unrolling_value(const struct unrolling *unrolling, size_t step, uint32_t node);

void unrolling_release(struct unrolling *unrolling);

#endif
