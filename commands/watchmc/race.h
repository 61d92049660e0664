/* Runs the chosen engines until one has an answer, and shows their progress. */
#ifndef RACE_H
#define RACE_H

#include "watchmc/bmc.h"
#include "watchmc/ic3/ic3.h"

#include <stdatomic.h>

#ifdef IPASIR_ONLY
#define HAS_IC3 false
#else
#define HAS_IC3 true
#endif

/* It starts as zeros, but for the lineup. */
struct race {
  struct lineup lineup;
  struct search bounded, inductive;
  struct bmc bmc;
  struct ic3_statistics ic3_statistics;
  atomic_bool over;
  bool taking_turns;
  double turn_ends_seconds;
};

/* Returns the search that has the answer or, if none has, the one that got deepest. */
const struct search *race_run(struct race *race, const struct cone *cone, struct solvers *solvers);

/* Frees the answers. The statistics stay. */
void race_release(struct race *race);

#endif
