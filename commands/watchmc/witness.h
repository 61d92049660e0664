/* Checks a counterexample, and prints results on standard output in AIGER's witness format. */
#ifndef WITNESS_H
#define WITNESS_H

#include "watchmc/cone.h"
#include "watchmc/trace.h"

/* Simulates the whole model. Returns whether the run starts in a reset state, keeps the constraints
 * and ends with a chosen property failing; `failed` is then the first such property. */
bool witness_replay(const struct circuit *model, struct selection selection,
                    const struct trace *trace, size_t *failed);

void witness_print_counterexample(const struct circuit *model, size_t failed,
                                  const struct trace *trace);

void witness_print_safe(struct selection selection);
void witness_print_unknown(struct selection selection);

#endif
