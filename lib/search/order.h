/* The order in which variables are decided.
 *
 * Focused mode uses a variable move-to-front queue (VMTF; Biere and Froehlich, SAT 2015), stable
 * mode a heap of decaying scores (VSIDS, in its exponential form EVSIDS). Only the one in use is
 * updated on backtracking; the other is refilled when the mode changes. To bump a variable is to
 * move it to the front, or to raise its score. restart.c describes the modes. */
#ifndef WATCH_SEARCH_ORDER_H
#define WATCH_SEARCH_ORDER_H

#include "util/heap.h"
#include "util/literal.h"

struct engine;

struct link {
  variable older, newer;
  uint32_t stamp; /* rises towards the front */
};

struct queue {
  struct link *links; /* by variable */
  variable front;
  variable cursor; /* every variable newer than this one is assigned */
  uint32_t clock;
};

struct order {
  struct queue queue;
  struct heap heap; /* in stable mode, holds at least the unassigned variables */
  double increment; /* what a bump adds; it grows, which is the same as all scores decaying */
  bool stable;
  bool only_recent; /* whatever the mode, the heap is in use, and has only recent variables */
  double recent_threshold; /* the least score of those */
};

void watch__start_order(struct order *order);

/* Enters a new variable at the front. */
void watch__order_introduce(struct engine *engine, variable var);

/* Makes `first` and all newer variables the last to be decided. */
void watch__demote_from(struct engine *engine, variable first);

/* Resets the queue, so that variables are decided in the order in which they were made. */
void watch__queue_oldest_first(struct engine *engine);

/* Takes back the variables of literals that have become unassigned. */
void watch__order_return(struct engine *engine, const literal *literals, uint32_t count);

/* Follows a renumbering, given by literal. The order has to be refilled afterwards. */
void watch__renumber_order(struct engine *engine, const literal *renumbered);

/* Brings the order in use up to date with the trail. */
void watch__refill_order(struct engine *engine);

/* From now on offers only the variables that are bumped after this call, or all of them again. */
void watch__order_only_recent(struct engine *engine);
void watch__order_all(struct engine *engine);

/* Favours variables that took part in a conflict. They are all assigned. */
void watch__bump(struct engine *engine, const variable *variables, size_t count);

/* The unassigned variable that comes first, or NO_VARIABLE. */
variable watch__next_variable(struct engine *engine);

bool watch__comes_before(const struct order *order, variable a, variable b);

#endif
