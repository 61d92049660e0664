/* What the parts above may do with linear (pseudo-Boolean) constraints. The search reaches them
 * through the table of their kind, and store.h, which says how they work, is for this folder. */
#ifndef WATCH_LINEAR_LINEAR_H
#define WATCH_LINEAR_LINEAR_H

#include "linear/sum.h"

struct engine;

/* At the root: adds an inequality of inner literals, and uses it up. One whose sum is too wide for
 * 64 bits is also added in a rounded form, which cutting planes can use. */
void watch__add_sum_and_rounding(struct engine *engine, struct sum *sum);

/* The same, for a bound on an objective, which watch__drop_bounds deletes. */
void watch__add_bound(struct engine *engine, struct sum *sum);
void watch__drop_bounds(struct engine *engine);

/* Constraints are about to be added, so the linear relaxation will have to be built again. */
void watch__outdate_relaxation(struct engine *engine);

/* The share of the bound's slack that the relaxation leaves at the root, or 0 if it is unknown. */
double watch__open_share(const struct engine *engine);

#endif
