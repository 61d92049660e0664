/* Subsumption and strengthening among the irredundant clauses, on open occurrence lists. */
#ifndef WATCH_SIMPLIFY_SUBSUME_H
#define WATCH_SIMPLIFY_SUBSUME_H

#include "simplify/occurrences.h"

/* Lists as changed the clauses that are new since the last time, and those that may subsume one. */
void watch__list_subsumers(struct occurrences *occurrences);

/* Tries each changed clause against the others, until none is left or the ticks reach `limit`. */
void watch__subsume_changed(struct occurrences *occurrences, uint64_t limit);

#endif
