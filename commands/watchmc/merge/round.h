/* One round of testing the classes, which splits them wherever it finds that they are wrong. */
#ifndef ROUND_H
#define ROUND_H

#include "watchmc/core/engine.h"
#include "watchmc/core/unroll.h"
#include "watchmc/merge/miter.h"

struct round {
  struct task *task;
  struct classes *classes;
  bool with_gates; /* as for miter_build */
  bool from_reset;

  struct miter miter;
  struct unrolling unrolling; /* of the miter; it has no solver until it needs one */
  size_t tested;              /* of its comparisons */
  bool clean;                 /* whether all of them held */
};

/* Simulates a step from where the lanes are, with random inputs. Tells whether it split a class. */
bool round_simulate(struct round *round);

/* The first four members must be set. */
void round_start(struct round *round);

/* False if the task's turn ended first. */
bool round_continue(struct round *round);

/* It may be called again, or without round_start on zeros. */
void round_release(struct round *round);

#endif
