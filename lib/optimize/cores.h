/* The state of core-guided search. Its memory is that of its worker's copy, and goes with that. */
#ifndef WATCH_OPTIMIZE_CORES_H
#define WATCH_OPTIMIZE_CORES_H

#include "optimize/optimizer.h"

#define NO_SOFT UINT32_MAX
#define NO_COUNTER UINT32_MAX

/* A term of the objective as the cores have rewritten it: it costs `weight` if it is true. */
struct soft {
  struct wide weight;
  literal literal;
  uint32_t counter, count; /* if it says that so many of a counter's inputs are true */
  bool waiting;            /* is not assumed until the others have had a model */
};

/* Counts the literals of a core, each beyond the first of which costs `weight`. */
struct counter {
  struct wide weight;
  uint32_t first_tally, root; /* its tallies, each after the two that it adds up */
};

/* Its output k is implied by k true inputs. Only the first `built` outputs exist. */
struct tally {
  uint32_t left, right;
  uint32_t inputs, built;
  size_t first_output;
};

struct cores {
  struct worker *worker;
  struct formula *partner; /* the other worker's copy */
  VECTOR(struct soft) softs;
  VECTOR(struct counter) counters;
  VECTOR(struct tally) tallies;
  literal_vector outputs;
  struct wide stratum;              /* softs that weigh this much are assumed false */
  word_vector assumed, core, trial; /* indexes of softs */
  word_vector found;                /* cores, each its size and then its softs */
};

static inline struct engine *engine_of_cores(const struct cores *cores) {
  return &cores->worker->copy.formula.engine;
}

/* cores.c */

/* Relaxes cores until the worker's ticks have reached `pause`. */
void watch__relax_cores(struct cores *cores, uint64_t pause);

/* softs.c */

void watch__start_softs(struct cores *cores);

/* Rewrites the objective by the core in hand. */
void watch__relax_core(struct cores *cores);

/* Drops the softs that have no weight or a fixed value, and fixes those that cost too much. */
void watch__update_softs(struct cores *cores);

/* Puts indexes of softs in order of falling weight, roughly. Equals keep their order. */
void watch__sort_softs(struct cores *cores, word_vector *softs);

/* shallow.c */

/* After a query that paused at a propagated root: appends cores of its softs to `found`. */
void watch__find_shallow_cores(struct cores *cores);

/* counters.c */

/* Adds a counter of the softs in the core, and returns its number. */
uint32_t watch__new_counter(struct cores *cores, struct wide weight);

/* A literal that is true if `count` of the inputs are, or NO_LITERAL if there are fewer. */
literal watch__counter_output(struct cores *cores, uint32_t number, uint32_t count);

#endif
