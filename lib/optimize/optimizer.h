/* Minimises a linear objective, from above by asking for ever better models, and from below by
 * relaxing cores (Andres, Kaufmann, Matheis and Schaub, ICLP 2012). The two take turns.
 *
 * It adds its bounds to the formula for good, so it is run on a copy. Literals here are nodes'. */
#ifndef WATCH_OPTIMIZE_OPTIMIZER_H
#define WATCH_OPTIMIZE_OPTIMIZER_H

#include "simplify/formula.h"

#define NO_SOFT UINT32_MAX
#define NO_COUNTER UINT32_MAX

/* A term of the objective as the cores have rewritten it: it costs `weight` if it is true. */
struct soft {
  struct wide weight;
  literal literal;
  uint32_t counter, count; /* if it says that so many of a counter's inputs are true */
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

/* Tells of a better model, which the formula has, and returns whether to go on. */
typedef bool improvement_visitor(void *context, struct wide cost);

struct optimizer {
  struct formula *formula;
  const struct sum *objective; /* the cost is its sum less its degree */
  improvement_visitor *visit;
  void *context;

  struct wide lower, upper; /* no better model costs less than `lower`; the best costs `upper` */
  bool stopped;

  struct sum priced; /* follows from the cost being below `priced_upper` */
  struct wide priced_upper;
  struct pricing pricing;

  VECTOR(struct soft) softs;
  VECTOR(struct counter) counters;
  VECTOR(struct tally) tallies;
  literal_vector outputs;
  size_t opened_counters; /* the others have no soft term yet */
  struct wide stratum;    /* softs that weigh this much are assumed false */
  word_vector assumed;    /* their indexes */
  literal_vector assumptions;
  word_vector core, trial;
  word_vector found; /* cores, each its size and then its softs */
};

static inline bool is_over(const struct optimizer *optimizer) {
  return optimizer->stopped || !wide_less(optimizer->lower, optimizer->upper);
}

/* optimize.c */

struct wide watch_cost_of_model(struct formula *formula, const struct sum *objective);

/* Goes on from a model of cost `upper`, given that and the first four fields. Returns
 * whether the best model is optimal. The optimizer's memory is left to the formula's release. */
bool watch_optimize_formula(struct optimizer *optimizer);

/* Solves under the optimizer's assumptions, and acts on a model or on a refutation of them all. */
watch_result watch_query(struct optimizer *optimizer, uint64_t pause);

/* cores.c */

void watch_start_cores(struct optimizer *optimizer);
void watch_relax_cores(struct optimizer *optimizer, uint64_t pause);

/* Gives the new counters their soft terms, and makes false those terms that cost too much. */
void watch_update_softs(struct optimizer *optimizer);

/* shallow.c */

/* After a query that paused at a propagated root: appends cores of its softs to `found`. */
void watch_find_shallow_cores(struct optimizer *optimizer);

/* counters.c */

/* Adds a counter of the softs in the core. */
void watch_new_counter(struct optimizer *optimizer, struct wide weight);

/* A literal that is true if `count` of the inputs are, or NO_LITERAL if there are fewer. */
literal watch_counter_output(struct optimizer *optimizer, uint32_t number, uint32_t count);

#endif
