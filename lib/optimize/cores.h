/* Core-guided search by OLL (Andres, Kaufmann, Matheis and Schaub, ICLP 2012; Morgado, Dodaro and
 * Marques-Silva, CP 2014).
 *
 * A soft is a literal that costs its weight if it is true. The search assumes softs false. A core
 * is a set of them of which one must be true, so its least weight is certain to be paid. Relaxing
 * the core moves that weight into the lower bound, and adds a totalizer, which counts the core's
 * true softs, so that each one beyond the first costs that weight again.
 *
 * All memory here belongs to the worker's copy of the formula, and is freed with it. */
#ifndef WATCH_OPTIMIZE_CORES_H
#define WATCH_OPTIMIZE_CORES_H

#include "optimize/optimizer.h"

#define NO_SOFT UINT32_MAX
#define NO_TOTALIZER UINT32_MAX

struct soft {
  struct wide weight;
  literal literal;
  uint32_t totalizer, count; /* for an output: it is true if `count` of the inputs are */
  bool waiting; /* is not assumed until the others have had a model: weight-aware core extraction */
};

/* Counts the true softs of a core. Each beyond the first costs `weight`. */
struct totalizer {
  struct wide weight;
  uint32_t first_tally, root; /* its tallies, each after its two children */
};

/* A node in a totalizer's tree. Its output k is implied by k true inputs below it. Only the first
 * `built` outputs exist. */
struct tally {
  uint32_t left, right;
  uint32_t inputs, built;
  size_t first_output;
};

struct cores {
  struct worker *worker;
  struct worker *partner; /* the other one, which may not have been opened yet */
  struct wide lower;      /* the part of the cost that the softs no longer carry */
  VECTOR(struct soft) softs;
  VECTOR(struct totalizer) totalizers;
  VECTOR(struct tally) tallies;
  literal_vector outputs;
  struct wide stratum;              /* softs that weigh at least this much are assumed false */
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

/* Sets up the search, given `worker`, which is open, and `partner`. */
void watch__start_softs(struct cores *cores);

/* Rewrites the objective by the softs in `core`. */
void watch__relax_core(struct cores *cores);

/* Drops the softs that have no weight or a fixed value, and fixes those that cost too much. */
void watch__update_softs(struct cores *cores);

/* Puts indexes of softs in order of falling weight, roughly. Equals keep their order. */
void watch__sort_softs(struct cores *cores, word_vector *softs);

/* exclusive.c */

/* Rewrites the groups of softs of which at most one can be true. */
void watch__encode_exclusive_softs(struct cores *cores);

/* shallow.c */

/* After a query that paused at a propagated root: appends cores of its softs to `found`. */
void watch__find_shallow_cores(struct cores *cores);

/* totalizers.c */

/* Adds a totalizer of the softs in the core, and returns its number. */
uint32_t watch__new_totalizer(struct cores *cores, struct wide weight);

/* A literal that is true if `count` of the inputs are, or NO_LITERAL if there are fewer. */
literal watch__totalizer_output(struct cores *cores, uint32_t number, uint32_t count);

#endif
