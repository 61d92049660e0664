/* Prints results on standard output in AIGER's witness format. */
#ifndef WITNESS_H
#define WITNESS_H

#include "watchmc/trace.h"

/* A range of circuit_properties. */
struct selection {
  size_t first, count;
};

void witness_print_counterexample(const struct circuit *model, size_t failed,
                                  const struct trace *trace);

void witness_print_safe(struct selection selection);
void witness_print_unknown(struct selection selection);

#endif
