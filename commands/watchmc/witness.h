/* Prints results on standard output in AIGER's witness format. */
#ifndef WITNESS_H
#define WITNESS_H

#include "watchmc/trace.h"

/* A range of circuit_properties. */
struct selection {
  size_t first, count;
};

/* SymbiYosys drops empty lines, so for it a model without latches gets one that is 0. */
void witness_print_counterexample(const struct circuit *model, size_t failed,
                                  const struct trace *trace, bool for_sby);

void witness_print_safe(struct selection selection);
void witness_print_unknown(struct selection selection);

#endif
