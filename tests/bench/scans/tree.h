/* A search whose tree is the same under every correct propagation.
 *
 * It learns nothing, decides the lowest open variable with a sign from a fixed sequence, and tries
 * the other sign on backtracking. Whether a node is a conflict, and what is assigned if it is not,
 * does not depend on the order in which clauses are visited. */
#ifndef BENCH_TREE_H
#define BENCH_TREE_H

#include "loops.h"

/* The search ends at the first leaf that reaches either limit. */
struct tree_plan {
  uint64_t leaves, ticks;
  uint64_t restart; /* leaves between returns to the root; 0 for none */
};

struct tree {
  uint64_t decisions, conflicts, models;
  uint64_t digest; /* of each decision, and of how much was assigned before it */
};

struct tree search_tree(struct runner *runner, propagation *propagate, struct tree_plan plan);

#endif
