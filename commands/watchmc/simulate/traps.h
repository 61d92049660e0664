/* Finds traps: values of latches that stay for ever, and with which no bad state can hold.
 *
 * That is how a model without constraints says that a run has broken an assumption. A random run
 * falls into one within a few steps, unless it is kept out. */
#ifndef TRAPS_H
#define TRAPS_H

#include "watchmc/core/literals.h"
#include "watchmc/simulate/lanes.h"

/* Appends the literals that are true when a step leads into a trap, and returns the ticks spent. In
 * a very large circuit it does not try every latch. */
uint64_t find_traps(const struct circuit *circuit, struct literals *entrances);

/* After lanes_evaluate: those whose step leads into a trap. */
uint64_t lanes_entering(const struct lanes *lanes, const struct literals *entrances);

#endif
