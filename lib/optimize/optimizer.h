/* Minimises a linear objective.
 *
 * A short branch and bound on the formula itself settles the easy cases (in_place.c). After that
 * two workers take turns: solution-improving search lowers the upper bound (improve.c), and
 * core-guided search raises the lower bound (cores.c).
 *
 * Each worker has its own copy of the formula. There the caller's assumptions and the bounds are
 * unit clauses and constraints, which simplify it, and neither worker is slowed by what the other
 * has added. Literals in this folder are node literals, unless they are called inner. */
#ifndef WATCH_OPTIMIZE_OPTIMIZER_H
#define WATCH_OPTIMIZE_OPTIMIZER_H

#include "linear/linear.h"
#include "solve/team.h"

/* Where a model is to be read: in the formula that has just found it, or else in a list of its
 * true literals. */
struct model_source {
  struct formula *formula;
  const literal_vector *literals;
};

/* Reports a better model, and returns whether to go on. */
typedef bool improvement_visitor(void *context, struct model_source source, struct wide cost);

/* Reports that no model costs less than `bound`. */
typedef void bound_visitor(void *context, struct wide bound);

struct optimization {
  struct problem *problem;
  struct team *team; /* which that leads */
  const literal_vector *assumptions;
  struct sum objective; /* the cost is its sum less its degree */
  uint64_t first_ticks; /* the search ticks that the first model took */
  improvement_visitor *visit_model;
  bound_visitor *visit_bound;
  void *context;
  struct wide lower, upper;    /* no model costs less than `lower`; the best so far costs `upper` */
  struct wide reported;        /* the last lower bound that was visited */
  struct improvers *improvers; /* once there are threads */
  literal_vector listed_model; /* the last that one of those has found */
};

struct worker {
  struct problem copy;
  struct optimization *optimization; /* null until the copy has been made */
  struct statistics reported;        /* the copy's, when they were last added to the original's */
  literal_vector assumptions;
  struct wide bound; /* the copy demands a cost below this */
};

static inline bool is_over(const struct optimization *optimization) {
  return optimization->problem->formula.engine.host.stopped ||
         !wide_less(optimization->lower, optimization->upper);
}

/* Takes a bound that holds for all models that are better than the best so far. */
static inline void raise_lower_bound(struct optimization *optimization, struct wide bound) {
  optimization->lower = wide_max(optimization->lower, wide_min(bound, optimization->upper));
}

static inline uint64_t ticks_of(const struct worker *worker) {
  return search_ticks(&worker->copy.formula.engine.stats);
}

/* Like pass_ticks, with the nodes and the constraints: about what one copy costs. */
static inline uint64_t pass_over_formula(const struct formula *formula) {
  const struct engine *engine = &formula->engine;
  return pass_ticks(engine) + formula->nodes.size + watch__constraint_words(engine, false) / 4;
}

/* optimize.c */

/* After a solve that found a model, and given the fields up to `context`: visits that model, each
 * better one, and the lower bound as it rises. Returns whether the last model is optimal. */
bool watch__optimize_formula(struct optimization *optimization);

/* bounds.c */

/* Sets both bounds from the first model, and visits them. */
void watch__start_bounds(struct optimization *optimization);

/* The cost of the model that `formula` has. */
struct wide watch__cost_of_model(struct formula *formula, const struct sum *objective);

/* Visits a model that is the best so far. */
void watch__accept_model(struct optimization *optimization, struct model_source source,
                         struct wide cost);

/* After a solve of `source` that found a model: visits it if it is the best so far. */
void watch__offer_model(struct optimization *optimization, struct formula *source);

/* Visits the lower bound if it has risen. It is called between solves, not for each core. */
void watch__report_bound(struct optimization *optimization);

/* in_place.c */

/* Optimises for about as long as it would take to copy the formula, and adds nothing to it. */
void watch__optimize_in_place(struct optimization *optimization);

/* worker.c */

void watch__open_worker(struct worker *worker, struct optimization *optimization);

/* The last to be opened is the first to be closed. One that was never opened is left alone. */
void watch__close_worker(struct worker *worker);

/* Solves under the worker's assumptions, and acts on a model or on a refutation without them. */
watch_result watch__query(struct worker *worker, uint64_t pause);

/* improve.c */

/* Replaces the formula's bound on the cost. Returns false if it must stop first, or is refuted. */
bool watch__demand_less(struct formula *formula, const struct sum *objective, struct wide cost);

/* What the linear relaxation says that every model of the formula costs at least. */
struct wide watch__relaxed_bound(struct formula *formula, const struct sum *objective);

/* Looks for better models until the worker's ticks have reached `pause`. */
void watch__improve_models(struct worker *worker, uint64_t pause);

/* together.c */

/* Makes followers of `source`, which looks for better models, unless there is no room for them.
 * They run while `sharer` does, and exchange clauses with it. */
void watch__start_improvers(struct optimization *optimization, struct worker *source,
                            struct worker *sharer, uint64_t turn);
void watch__end_improvers(struct optimization *optimization);

#endif
