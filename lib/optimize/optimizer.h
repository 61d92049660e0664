/* Minimises a linear objective: from above, by asking for ever better models, and from below, by
 * relaxing cores (Andres, Kaufmann, Matheis and Schaub, ICLP 2012). The two take turns.
 *
 * Each works on its own copy of the formula. There the assumptions and bounds are plain facts,
 * which simplify it, and neither is slowed by what the other has added. Literals here
 * are nodes'. */
#ifndef WATCH_OPTIMIZE_OPTIMIZER_H
#define WATCH_OPTIMIZE_OPTIMIZER_H

#include "linear/linear.h"
#include "solve/solve.h"

/* Tells of a better model, which `copy` has, and returns whether to go on. */
typedef bool improvement_visitor(void *context, struct formula *copy, struct wide cost);

struct optimization {
  struct problem *problem;
  struct sum objective; /* the cost is its sum less its degree */
  improvement_visitor *visit;
  void *context;
  struct wide lower, upper; /* no better model costs less than `lower`; the best costs `upper` */
};

/* One of the two searches. */
struct worker {
  struct problem copy;
  struct optimization *optimization;
  struct statistics reported; /* the copy's, when they were last added to the formula's */
  literal_vector assumptions;
  struct wide bound; /* the copy demands a cost below this */
};

static inline bool is_over(const struct optimization *optimization) {
  return optimization->problem->formula.engine.host.stopped ||
         !wide_less(optimization->lower, optimization->upper);
}

static inline uint64_t ticks_of(const struct worker *worker) {
  return search_ticks(&worker->copy.formula.engine.stats);
}

/* optimize.c */

/* After a solve under these assumptions that found a model: visits that and each better one, given
 * the first four fields. Returns whether the last is optimal. */
bool watch__optimize_formula(struct optimization *optimization, const literal_vector *assumptions);

/* worker.c */

struct wide watch__cost_of_model(struct formula *formula, const struct sum *objective);

void watch__open_worker(struct worker *worker, struct optimization *optimization,
                        const literal_vector *assumptions);
void watch__close_worker(struct worker *worker);

/* Solves under the worker's assumptions, and acts on a model or on a refutation without them. */
watch_result watch__query(struct worker *worker, uint64_t pause);

/* improve.c */

/* Looks for better models until the worker's ticks have reached `pause`. */
void watch__improve_models(struct worker *worker, uint64_t pause);

#endif
