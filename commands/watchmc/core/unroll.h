/* Copies of a circuit in an IPASIR solver, one for each step, from reset or from any state.
 *
 * A node of a step is encoded when something first depends on it, and constants are propagated on
 * the way. Each gate that remains gets a variable above its operands' and its three clauses. */
#ifndef UNROLL_H
#define UNROLL_H

#include "watchmc/trace.h"

/* A node in one step. */
struct instance {
  size_t step;
  uint32_t node;
};

struct unrolling {
  const struct circuit *circuit;
  void *solver;

  /* These two may be set after unrolling_start. The guards are literals by latch index: a latch has
   * its reset and next values only where its guard is true. */
  bool from_any_state;
  const int32_t *latch_guards;

  uint64_t ticks;    /* of the encoding itself */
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

/* The solver's literal for "one of these signals holds in the step". */
int32_t unrolling_encode_any(struct unrolling *unrolling, size_t step, const struct signal *signals,
                             size_t count);

/* A variable of the solver's that stands for no node. */
int32_t unrolling_new_variable(struct unrolling *unrolling);

/* The clause ends at its first 0. */
void unrolling_add_clause(struct unrolling *unrolling, const int32_t *literals);

/* Makes the circuit's constraints hold in a step, where `guard` does. A guard of 0 always does. */
void unrolling_add_constraints(struct unrolling *unrolling, size_t step, int32_t guard);

/* What the encoding has cost since the last call. */
uint64_t unrolling_take_ticks(struct unrolling *unrolling);

/* Whether anything depends on a node in a step that has been reached. */
bool unrolling_has(const struct unrolling *unrolling, size_t step, uint32_t node);

/* The value of a node in the solver's model; false if nothing depends on it. */
bool unrolling_value(const struct unrolling *unrolling, size_t step, uint32_t node);

/* Starts a trace with the first steps of the solver's model. */
void unrolling_read_trace(const struct unrolling *unrolling, size_t steps, struct trace *trace);

void unrolling_release(struct unrolling *unrolling);

#endif
