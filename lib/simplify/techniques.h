/* The inprocessing techniques, one a file, as solve/schedule.c calls them.
 *
 * Each starts at a propagated root whose units have been cleaned out of the clauses, and ends at
 * the root. One that takes a `budget` stops soon after it has spent that many ticks. All stop early
 * when the solve must. */
#ifndef WATCH_SIMPLIFY_TECHNIQUES_H
#define WATCH_SIMPLIFY_TECHNIQUES_H

#include "formula/formula.h"

static inline bool is_ready_to_simplify(const struct engine *engine) {
  return !engine->refuted && !engine->trail.level && !propagation_waiting(engine) &&
         engine->clauses.cleaned_units == engine->trail.size && !engine->cones.hiding;
}

/* Where techniques take up their work in the next round. */
struct progress {
  uint32_t growth_bound; /* how many clauses an elimination may add */
  variable next_probe;
};

/* These two prove equivalences and add them as binary clauses, for substitution to act on. */
void watch__close_congruence(struct engine *engine, uint64_t budget);
void watch__sweep(struct engine *engine, uint64_t budget);

void watch__substitute(struct formula *formula);
void watch__probe(struct formula *formula, struct progress *progress, uint64_t budget);
void watch__vivify(struct engine *engine, uint64_t budget);
void watch__eliminate(struct formula *formula, struct progress *progress, uint64_t budget);
void watch__factor(struct formula *formula, struct progress *progress, uint64_t budget);

/* Closes the gaps that fixed, substituted and eliminated variables have left. */
void watch__renumber(struct formula *formula, struct progress *progress);

#endif
