/* What simplification remembers from round to round, and from solve to solve. */
#ifndef WATCH_SOLVE_SCHEDULE_H
#define WATCH_SOLVE_SCHEDULE_H

#include "solve/sweeping.h"

struct problem;

/* The past rounds of one kind: probing or elimination. Times are in search ticks, less those of
 * quick search. */
struct round_record {
  uint64_t last;      /* when it last ran */
  uint64_t count;     /* rounds since the formula last grew much */
  uint64_t variables; /* that had ever entered the engine by then */
};

/* The rounds under way. They are a list of steps, so that a stopped solve can take them up. */
struct rounds {
  bool under_way;
  bool sweeping, probing, eliminating;
  bool requested; /* by the host, who may copy the clauses and so wants no helpers */
  uint64_t sweeping_search, probing_search, elimination_search; /* the ticks that pay for each */
  unsigned step;
  bool step_begun;
  uint64_t yield_before; /* the step's count of results when it began */
  bool swept;            /* sweeping has found something to substitute */
  bool was_hiding;
};

/* Of parity reasoning: see parity.c. Times are as in a round_record. */
struct parity_record {
  uint64_t last;        /* when the last look was in vain, or its blocks were dropped */
  uint64_t query_start; /* when this query began */
  uint64_t paid_ticks;  /* if those blocks paid, the cost of their first elimination; else 0 */
  uint32_t doublings;   /* of the wait */
};

struct schedule {
  struct parity_record parity;
  struct rounds rounds;
  struct round_record probing, elimination;
  struct sweeping_record sweeping;
  struct backoff probe, factor;
  struct progress progress;
  uint64_t quick_ticks; /* the search ticks that quick search has spent */
};

/* The search ticks at which the next round is due. */
uint64_t watch__next_simplification(const struct problem *problem);

/* If the solve must stop, the rounds stay under way, and the next call goes on with them. */
void watch__simplify(struct problem *problem);

/* Runs a round of each kind now, with the effort that it would have if it were due. */
void watch__simplify_on_request(struct problem *problem);

/* The search so far pays for no round. */
void watch__restart_schedule(struct problem *problem);

/* Ends rounds that are under way as soon as it can, unless the solve must stop first. */
void watch__abandon_rounds(struct problem *problem);

/* The only upkeep that quick search gets: it takes out fixed variables, now and then. */
void watch__tidy(struct problem *problem);

#endif
