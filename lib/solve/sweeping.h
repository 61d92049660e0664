/* When to sweep, and with how much effort. It follows the yield, which may be anything from nothing
 * to half of the variables and the answer. */
#ifndef WATCH_SOLVE_SWEEPING_H
#define WATCH_SOLVE_SWEEPING_H

#include "simplify/techniques.h"

struct sweeping_record {
  uint64_t last;      /* when it last ran, on the clock of the schedule */
  uint64_t entered;   /* the variables that had ever entered the engine by then */
  uint64_t newcomers; /* those of them that had come since the sweep before */
  bool has_paid;
  uint64_t patience; /* the further waits that it sits out */
  uint64_t zeal;     /* the thousandths by which its share of the search is raised */
};

/* A sweep has paid if it has merged one in so many of all variables, or of the new ones. For each
 * hundredth of the variables that it merges, the share rises by so many thousandths. */
enum { VARIABLES_PER_SWEPT = 50, NEWCOMERS_PER_SWEPT = 8, ZEAL_PER_PERCENT = 400 };

/* New frames of a bounded check are likely to pay as the last ones did. */
static inline uint64_t waits_for_sweep(const struct sweeping_record *record, uint64_t entered) {
  return record->has_paid && entered - record->entered > record->newcomers / 4
             ? 1
             : record->patience + 1;
}

static inline void note_sweep(struct sweeping_record *record, uint64_t now, uint64_t entered) {
  record->last = now;
  record->newcomers = entered - record->entered;
  record->entered = entered;
}

/* In percent: how much a merge is worth. A run of easy queries gains little by one, however much it
 * costs in all, so this goes by the effort on the present query. */
static inline uint32_t sweeping_urgency(uint64_t query_ticks, uint64_t pass) {
  enum { LEAST_URGENCY = 10, PASSES_FOR_FULL_URGENCY = 25 };
  return (uint32_t)max64(LEAST_URGENCY,
                         min64(100, query_ticks / pass * 100 / PASSES_FOR_FULL_URGENCY));
}

static inline uint64_t zealous_share(const struct sweeping_record *record, uint64_t share) {
  return share + share / 1000 * record->zeal;
}

/* One that has paid and been cut short comes again soon, before elimination blurs the gates. So for
 * a while does one that has merged much before, since the last few hard pairs may be all that is
 * left of a miter. */
static inline void judge_sweep(struct sweeping_record *record, const struct progress *progress,
                               uint64_t merged, uint32_t variables) {
  enum { HIGH_ZEAL = 4000, REST_WHEN_DONE = 3, REST_WHEN_FRUITLESS = 8 };
  const struct sweep_outcome *outcome = &progress->sweep;
  uint64_t yield = merged + outcome->promised;
  record->zeal = record->zeal * (merged ? 3 : 1) / 4 +
                 yield * progress->urgency * ZEAL_PER_PERCENT / variables;
  record->has_paid = yield * VARIABLES_PER_SWEPT > variables ||
                     (record->newcomers && yield * NEWCOMERS_PER_SWEPT > record->newcomers);
  if (record->has_paid)
    record->patience = outcome->is_complete ? record->patience / 2 + REST_WHEN_DONE : 0;
  else if (record->zeal > HIGH_ZEAL && !outcome->is_complete)
    record->patience++;
  else
    record->patience = 2 * record->patience + REST_WHEN_FRUITLESS;
}

#endif
