/* Solving: chooses between quick and ordinary search, and interleaves the latter with
 * simplification. */
#ifndef WATCH_SOLVE_SOLVE_H
#define WATCH_SOLVE_SOLVE_H

#include "formula/formula.h"
#include "solve/exchange.h"
#include "solve/schedule.h"

enum query_stage { ANSWERED, PREPARING, SEARCHING_QUICKLY, SEARCHING };

/* The last query. If its solve was stopped and the next asks the same, that one goes on from the
 * very point, so that solving in slices is the same search as one solve. */
struct query {
  enum query_stage stage;
  uint64_t solve, own_first_tick; /* the counts of solves and ticks when it began */

  /* Noted when it is stopped, to know it again. */
  literal_vector assumed, preferred; /* node literals */
  uint64_t additions;
  struct options options;

  /* The counts since which effort is summed: stopped queries add theirs to the next. */
  uint64_t first_tick, first_conflict;
};

/* A formula, and what each solve of it leaves for the next. */
struct problem {
  struct formula formula;
  struct schedule schedule;
  struct query query;
  struct average conflicts; /* per query */
  struct exchange exchange;
  struct team *team; /* that it leads in the query under way, or null */
};

/* The clock of the schedules. It leaves out quick search, where the rounds would cost more than its
 * solves do. */
static inline uint64_t ordinary_ticks(const struct problem *problem) {
  return search_ticks(&problem->formula.engine.stats) - problem->schedule.quick_ticks;
}

/* solve.c */

/* Solves under assumptions given as node literals. A core is left in the engine's assumptions.
 * Gives up once the search ticks have reached `pause`. */
watch_result watch__solve_formula(struct problem *problem, const literal_vector *assumptions,
                                  uint64_t pause);

/* Whether that would go on with a stopped query. */
bool watch__is_resumed(const struct problem *problem, const literal_vector *assumptions);

/* The ordinary search of a solve, under the engine's assumptions. */
watch_result watch__search_and_simplify(struct problem *problem, uint64_t pause);

/* What a solve does before it searches, as a query of its own that is never resumed. Returns false
 * if it must stop, or the engine is refuted. */
bool watch__prepare_only(struct problem *problem, const literal_vector *assumptions);

/* parity.c */

/* The search ticks at which to look for exclusive ors. */
uint64_t watch__next_parity_look(const struct problem *problem);

/* When the search has paused: does what is due for parity reasoning, and tells whether any was. */
bool watch__attend_to_parity(struct problem *problem);

/* Drops the blocks, if there are any, as must be done before simplification. The second is for the
 * start of a query. */
void watch__end_parity(struct problem *problem);
void watch__renew_parity(struct problem *problem);

/* unsearched.c: both return WATCH_UNSAT, with a core as a solve leaves it, or WATCH_UNKNOWN. */

/* Takes in what is new, propagates the root, and simplifies. It wakes and spares the node literals
 * in `kept`. */
watch_result watch__simplify_formula(struct problem *problem, const literal_vector *kept,
                                     unsigned rounds);

/* What the last propagation has found, and what the next can take over from it. */
struct propagation {
  literal_vector implied; /* node literals */
  bool finished;          /* it was not stopped */
  uint64_t solve;         /* the count of solves at that time */
  word_vector aliases;    /* the caller's nodes that equal another one */
};

watch_result watch__propagate_formula(struct problem *problem, const literal_vector *assumptions,
                                      struct propagation *propagation);

/* enumerate.c */

/* May read the model, and returns whether to go on. */
typedef bool model_visitor(void *context);

/* What tells the models of an enumeration apart. */
struct projection {
  literal_vector literals; /* of nodes */
  word_vector integers;
};

/* After a solve that found a model: visits one, under the same assumptions, for each way to assign
 * the projection. Returns false if it was stopped. */
bool watch__enumerate_formula(struct problem *problem, const struct projection *projection,
                              model_visitor *visit, void *context);

#endif
