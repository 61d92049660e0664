/* A circuit's gates, grouped into larger cells: conjunctions of any width, and multiplexers. A gate
 * inside a cell needs no variable, so a solver has less to propagate. */
#ifndef IC3_NETLIST_H
#define IC3_NETLIST_H

#include "watchmc/core/literals.h"

enum cell_kind { CELL_NONE, CELL_AND, CELL_MULTIPLEXER };

/* The operands of a multiplexer. */
enum { SELECTOR, IF_TRUE, IF_FALSE };

struct cell {
  enum cell_kind kind;
  uint32_t count;
  size_t first; /* in the netlist's operands */
};

struct netlist {
  const struct circuit *circuit;
  struct cell *cells; /* by node: the cell whose output it is */
  double *ease; /* by literal: minus an estimate of the latches that it takes to make it false */
  struct literals operands; /* those of a conjunction are in falling order of ease */
};

/* Every gate that a bad state, a latch or a constraint reads is the output of a cell. */
void netlist_build(struct netlist *netlist, const struct circuit *circuit);

static inline const uint32_t *netlist_operands(const struct netlist *netlist,
                                               const struct cell *cell) {
  return netlist->operands.items + cell->first;
}

void netlist_release(struct netlist *netlist);

#endif
