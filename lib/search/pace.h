/* The counters and averages that decide when the search restarts, changes mode and drops learned
 * clauses. All of it carries over from one solve to the next. */
#ifndef WATCH_SEARCH_PACE_H
#define WATCH_SEARCH_PACE_H

#include <stdbool.h>

#include "util/average.h"
#include "util/literal.h"

struct engine;

enum { TRACKED_GLUES = 64 };

/* What each mode has seen, kept apart because they learn quite different clauses. */
struct mode_record {
  struct average fast_glue, slow_glue;
  struct average decisions;     /* per conflict */
  uint64_t uses[TRACKED_GLUES]; /* of learned clauses in analysis, by glue */
};

struct pace {
  uint64_t queries; /* the solves so far, but for those that went on with a stopped one */
  bool up_to_date;  /* no scheduled work comes due until the next conflict */
  bool keeps_queue; /* reductions do not reset it: see search.c */

  struct mode_record records[2]; /* focused, stable */
  uint64_t decisions_at_conflict;

  uint64_t last_restart;         /* in conflicts */
  uint32_t luby_count, luby_run; /* Knuth's pair for the Luby sequence */

  uint64_t mode_start_conflicts, mode_start_ticks;
  uint64_t mode_length; /* conflicts of a focused turn, ticks of a stable one; 0 in the first */

  uint64_t refutations; /* by the solves since the last that found a model */

  uint64_t last_reduction;      /* in conflicts */
  uint64_t ordinary_reductions; /* those outside quick search */
  double reduction_scale;       /* the wait for the next, in units of the option reduce_interval */
  uint32_t tier1_glue, tier2_glue; /* the highest glue in each tier: see reduce.c */
};

/* restart.c */
void watch__start_pace(struct pace *pace);
void watch__note_conflict(struct engine *engine, uint32_t glue);
bool watch__restart_due(const struct engine *engine);
void watch__restart(struct engine *engine);
bool watch__mode_switch_due(const struct engine *engine);
void watch__switch_mode(struct engine *engine);

/* reduce.c */
bool watch__reduction_due(const struct engine *engine);
void watch__reduce(struct engine *engine);

/* For quick search: a reduction that does not lengthen the wait for the next. */
void watch__reduce_briefly(struct engine *engine);

#endif
