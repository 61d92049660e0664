/* One step of a circuit in a solver. A node's variable is its number plus one, and a latch's next
 * value is simply the literal that feeds it. */
#ifndef IC3_ENCODE_H
#define IC3_ENCODE_H

#include "watchmc/ic3/netlist.h"

#include <watch.h>

struct clause {
  int32_t *items;
  size_t count, capacity;
};

static inline int32_t encoded(uint32_t literal) {
  int32_t variable = (int32_t)literal_node(literal) + 1;
  return literal_negated(literal) ? -variable : variable;
}

static inline bool holds_in_model(watch_solver *solver, uint32_t literal) {
  return watch_value(solver, encoded(literal)) == encoded(literal);
}

/* Fills `clause` with the one that excludes a cube. */
void encode_negation(struct clause *clause, const struct literals *cube);

void encode_unit(watch_solver *solver, uint32_t literal);

/* Adds all cells. The library leaves out of each solve those that it does not depend on. */
void encode_cells(watch_solver *solver, const struct netlist *netlist);

void encode_constraints(watch_solver *solver, const struct circuit *circuit);

#endif
