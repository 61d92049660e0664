/* Solving: chooses between quick and ordinary search, and interleaves the latter with
 * simplification. */
#ifndef WATCH_SOLVE_SOLVE_H
#define WATCH_SOLVE_SOLVE_H

#include "formula/formula.h"
#include "solve/schedule.h"

/* A formula, and what each solve of it leaves for the next. */
struct problem {
  struct formula formula;
  struct schedule schedule;
  struct average growing_solves; /* the share of solves that brought many variables */
  struct average conflicts;      /* per solve */
};

/* solve.c */

/* Solves under assumptions given as node literals. A core is left in the engine's assumptions.
 * Gives up once the search ticks have reached `pause`. */
watch_result watch__solve_formula(struct problem *problem, const literal_vector *assumptions,
                                  uint64_t pause);

/* The ordinary search of a solve, under the engine's assumptions. */
watch_result watch__search_and_simplify(struct problem *problem, uint64_t pause);

/* enumerate.c */

/* May read the model, and returns whether to go on. */
typedef bool model_visitor(void *context);

/* After a solve that found a model: visits one, under the same assumptions, for each way to assign
 * the projected node literals. Returns false if it was stopped. */
bool watch__enumerate_formula(struct problem *problem, const literal_vector *projected,
                              model_visitor *visit, void *context);

#endif
