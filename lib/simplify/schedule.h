/* What simplification remembers from round to round, and from solve to solve. */
#ifndef WATCH_SIMPLIFY_SCHEDULE_H
#define WATCH_SIMPLIFY_SCHEDULE_H

#include "search/literal.h"
#include "util/average.h"

/* Of one of the two kinds of round. Times are in search ticks, less those of quick search. */
struct round_record {
  uint64_t last;      /* when it last ran */
  uint64_t count;     /* rounds since the formula last grew much */
  uint64_t variables; /* that had ever entered the engine by then */
};

/* A technique that finds nothing sits out more and more rounds. */
struct patience {
  uint32_t delay; /* the rounds that it was last told to sit out */
  uint32_t skips; /* those of them that are left */
};

struct schedule {
  struct round_record probing, elimination;
  struct patience congruence, sweep, probe, factor;
  uint32_t growth_bound; /* how many clauses an elimination may add */
  variable next_probe;

  struct average growing_solves; /* the share of solves that brought many variables */
  struct average conflicts;      /* per solve */
  uint64_t quick_ticks;          /* the search ticks that quick search has spent */
};

#endif
