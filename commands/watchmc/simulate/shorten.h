/* Cuts needless steps out of a counterexample. One that was found at random is mostly such
 * steps. */
#ifndef SHORTEN_H
#define SHORTEN_H

#include "watchmc/simulate/lanes.h"
#include "watchmc/trace.h"

/* One of the bad signals holds in the last step of the trace, before and after. It overwrites the
 * lanes, and returns the ticks spent, which are bounded. */
uint64_t shorten_trace(struct trace *trace, struct lanes *lanes, const struct signal *bad,
                       size_t count);

#endif
