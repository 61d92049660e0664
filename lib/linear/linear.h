/* Linear (pseudo-Boolean) constraints, as the higher layers use them. The search reaches them
 * through the table of their kind. store.h says how they work, and is private to this folder. */
#ifndef WATCH_LINEAR_LINEAR_H
#define WATCH_LINEAR_LINEAR_H

#include "linear/sum.h"
#include "search/engine.h"

/* At the root: adds an inequality of inner literals, and uses it up. One whose sum is too wide for
 * 64 bits is also added in a rounded form, which cutting planes can use. */
void watch__add_sum_and_rounding(struct engine *engine, struct sum *sum);

/* The same, for a bound on an objective, which watch__drop_bounds deletes. */
void watch__add_bound(struct engine *engine, struct sum *sum);
void watch__drop_bounds(struct engine *engine);

/* The literals of the next cardinality constraint, from number `*next` on, that lets at most one of
 * them be false. The span is empty after the last. */
struct span watch__next_all_but_one(const struct engine *engine, uint32_t *next);

/* Constraints are about to be added, so the LP relaxation will have to be built again. */
void watch__outdate_relaxation(struct engine *engine);

/* Only the search ticks from `start` on earn the relaxation its next turn. */
void watch__postpone_relaxation(struct engine *engine, uint64_t start);

/* The share of the bound's slack that the relaxation leaves at the root, or 0 if it is unknown. */
double watch__open_share(const struct engine *engine);

/* A lower bound, from the LP relaxation, on the sum of these terms of inner literals, or 0 if none
 * is known. It is valid for any terms, and strong for those of the objective. The degree is
 * ignored. */
int64_t watch__least_relaxed_sum(struct engine *engine, const struct sum *sum);

#endif
