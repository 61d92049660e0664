/* When to sweep, and with how much effort. Both follow the yield, which may be anything from
 * nothing to half of the variables and the answer. */
#ifndef WATCH_SOLVE_SWEEPING_H
#define WATCH_SOLVE_SWEEPING_H

#include "simplify/techniques.h"
#include "solve/backoff.h"

struct sweeping_record {
  uint64_t last;      /* when it last ran, on the clock of the schedule */
  uint64_t entered;   /* the variables that had ever entered the engine by then */
  uint64_t newcomers; /* those of them that had come since the sweep before */
  uint64_t fixed;     /* the variables that had been fixed by its end */
  bool has_paid;
  uint64_t patience; /* the further waits that it sits out */
  uint64_t zeal;     /* the thousandths by which its share of the search is raised */

  struct backoff constraining; /* of the stage in simplify/sweep_constraints.c */
  uint64_t constrained_merges; /* the count of that stage's merges when the last sweep began */
};

/* How many of the shortest waits lie between the last sweep and the next. */
uint64_t watch__waits_for_sweep(const struct sweeping_record *record, uint64_t entered);

/* The first two come before a sweep, and the third after it. */
void watch__note_sweep(struct sweeping_record *record, uint64_t now, uint64_t entered);
struct sweep_terms watch__sweep_terms(struct sweeping_record *record, const struct engine *engine,
                                      uint64_t query_ticks);
void watch__judge_sweep(struct sweeping_record *record, const struct progress *progress,
                        const struct engine *engine, uint64_t merged);

#endif
