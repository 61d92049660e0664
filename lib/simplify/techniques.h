/* The inprocessing techniques, one a file, as solve/schedule.c calls them.
 *
 * Each starts at a propagated root whose units have been cleaned out of the clauses, and ends at
 * the root, soon after it has spent its budget. If the solve must stop first, it returns false and
 * keeps its state (watch__resume_work). Nothing else may then touch the engine until it has been
 * called again, either to go on or to be abandoned. */
#ifndef WATCH_SIMPLIFY_TECHNIQUES_H
#define WATCH_SIMPLIFY_TECHNIQUES_H

#include "simplify/rewire.h"

static inline bool is_ready_to_simplify(const struct engine *engine) {
  return !engine->refuted && !engine->trail.level && !propagation_waiting(engine) &&
         engine->clauses.cleaned_units == engine->trail.size && !engine->cones.hiding;
}

struct sweep_terms {
  uint64_t query_ticks; /* what the present query has cost so far */
  uint64_t merge_ticks; /* what each merge adds to the budget */
  uint32_t urgency;     /* the percentage of the usual conflicts that a comparison gets */
  bool seeks_constraints;
  bool may_answer; /* there is a query, and the clauses are all that it must satisfy */
};

struct sweep_outcome {
  bool has_sought_constraints;
  bool is_complete;  /* it had nothing left to compare */
  uint64_t promised; /* merges that it expected, and did not get to */
};

/* Where techniques take up their work in the next round. */
struct progress {
  uint32_t growth_bound; /* how many clauses an elimination may add */
  variable next_probe;

  struct sweep_terms sweep_terms; /* for the next sweep */
  struct sweep_outcome sweep;     /* of the last */

  uint64_t budget; /* of the technique under way, in ticks */
  bool abandoned;  /* it is to end at once */
};

/* Whether a technique that has returned from its loops is to keep its state for the next solve. */
static inline bool is_interrupted(const struct engine *engine, const struct progress *progress) {
  return engine->host.stopped && !engine->refuted && !progress->abandoned;
}

typedef bool technique(struct formula *formula, struct progress *progress);

/* Proves equivalences and adds them as binary clauses, for substitution to act on. */
bool watch__sweep(struct formula *formula, struct progress *progress);

/* Drops repeated binary clauses, as substitution leaves them. It cannot be interrupted. */
bool watch__deduplicate(struct formula *formula, struct progress *progress);

bool watch__substitute(struct formula *formula, struct progress *progress);
bool watch__probe(struct formula *formula, struct progress *progress);
bool watch__vivify(struct formula *formula, struct progress *progress);
bool watch__eliminate(struct formula *formula, struct progress *progress);
bool watch__factor(struct formula *formula, struct progress *progress);

/* Closes the gaps that fixed, substituted and eliminated variables have left. */
void watch__renumber(struct formula *formula, struct progress *progress);

#endif
