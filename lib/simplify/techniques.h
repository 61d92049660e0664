/* The simplification techniques, one a file, as the schedule calls them.
 *
 * Each starts at a propagated root whose units have been cleaned out of the clauses, and ends at
 * the root. One that takes a `budget` stops soon after it has spent that many ticks. All stop early
 * when the solve must. */
#ifndef WATCH_SIMPLIFY_TECHNIQUES_H
#define WATCH_SIMPLIFY_TECHNIQUES_H

#include "simplify/formula.h"

/* `limit` is the count of ticks at which the technique's budget ends. */
static inline bool may_go_on(struct engine *engine, uint64_t limit) {
  return !engine->refuted && engine->stats.ticks < limit && !must_stop(engine);
}

/* These two prove equivalences and add them as binary clauses, for substitution to act on. */
void watch__close_congruence(struct engine *engine, uint64_t budget);
void watch__sweep(struct engine *engine, uint64_t budget);

void watch__substitute(struct formula *formula);
void watch__probe(struct formula *formula, uint64_t budget);
void watch__vivify(struct engine *engine, uint64_t budget);
void watch__eliminate(struct formula *formula, uint64_t budget);
void watch__factor(struct formula *formula, uint64_t budget);

/* Closes the gaps that fixed, substituted and eliminated variables have left. */
void watch__renumber(struct formula *formula);

/* schedule.c */

/* The search ticks at which to call watch__simplify, which runs the rounds that are due. */
uint64_t watch__next_simplification(const struct formula *formula);
void watch__simplify(struct formula *formula);

/* The only upkeep that quick search gets: it takes out fixed variables, now and then. */
void watch__tidy(struct formula *formula);

#endif
