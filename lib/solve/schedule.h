/* What simplification remembers from round to round, and from solve to solve. */
#ifndef WATCH_SOLVE_SCHEDULE_H
#define WATCH_SOLVE_SCHEDULE_H

#include "simplify/techniques.h"

struct problem;

/* Of one of the two kinds of round. Times are in search ticks, less those of quick search. */
struct round_record {
  uint64_t last;      /* when it last ran */
  uint64_t count;     /* rounds since the formula last grew much */
  uint64_t variables; /* that had ever entered the engine by then */
};

/* Back-off: a technique that finds too little skips more and more rounds. */
struct patience {
  uint32_t delay; /* the rounds that it was last told to skip */
  uint32_t skips; /* those of them that are left */
};

struct schedule {
  struct round_record probing, elimination;
  struct patience congruence, sweep, probe, factor;
  struct progress progress;
  uint64_t quick_ticks; /* the search ticks that quick search has spent */
};

/* The search ticks at which to call watch__simplify, which runs the rounds that are due. */
uint64_t watch__next_simplification(const struct problem *problem);
void watch__simplify(struct problem *problem);

/* The search so far pays for no round. */
void watch__restart_schedule(struct problem *problem);

/* The only upkeep that quick search gets: it takes out fixed variables, now and then. */
void watch__tidy(struct problem *problem);

#endif
