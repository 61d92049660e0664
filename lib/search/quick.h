/* Quick search, for long runs of easy solves. Its cost follows the part of the formula that a query
 * needs, not the size of the whole. Restricting a query to its cone comes from GipSAT, the SAT
 * solver in rIC3.
 *
 * It hides all but the cone of the assumptions, and keeps the levels that they share with those of
 * the last solve. It decides only to justify them: a goal is a true literal of an optional
 * variable, and is met once each of its demands has a true literal, which is then a goal too. When
 * all goals are met and the required variables are assigned, the rest can be computed. So in the
 * model only goals, required variables and variables without a definition keep the trail's value.
 *
 * Of the usual orders only the heap is kept up, and it holds just the lately bumped variables. */
#ifndef WATCH_SEARCH_QUICK_H
#define WATCH_SEARCH_QUICK_H

#include "search/trail.h"
#include "watch.h"

struct engine;

struct quick {
  bool active;
  literal_vector goals;
  uint8_t *is_goal;        /* by variable */
  uint32_t met;            /* the goals before this index are met */
  uint32_t demands_met;    /* and so many words of the demands of the next */
  uint64_t first_conflict; /* the count of conflicts when the query began */
  uint32_t assigned;       /* the required variables before this index have values */

  uint64_t queries_with_phases; /* in a row, since the saved phases were last forgotten */
  uint64_t last_forgetting;     /* in ticks */
};

static inline bool searches_quickly(const struct quick *quick) { return quick->active; }

/* Whether the trail's value of an optional gate is the model's. After quick search that holds for
 * the goals alone. */
static inline bool is_justified(const struct quick *quick, variable var) {
  return !quick->active || quick->is_goal[var];
}

/* quick.c */

/* Both go back to the root if they change anything. */
void watch__start_quick_search(struct engine *engine);
void watch__stop_quick_search(struct engine *engine);

/* Begins a query. Returns true if a recent model answers it. */
bool watch__begin_quick_query(struct engine *engine);

/* Like watch__search, but pauses at the first conflict at which both counts have been reached. */
watch_result watch__search_quickly(struct engine *engine, uint64_t pause_conflicts,
                                   uint64_t pause_ticks);

/* justify.c */

/* The next decision that a model needs, or NO_LITERAL if it needs none. */
literal watch__justify(struct engine *engine);

/* Its two steps: a demand of a goal that has no true literal, and a required variable that has no
 * value. They return null and NO_VARIABLE if there is none. */
const literal *watch__unmet_demand(struct engine *engine);
variable watch__unassigned_required(struct engine *engine);

/* Goes back to the state in which a level was opened. */
void watch__rewind_goals(struct quick *quick, const struct level *level);

#endif
