/* Solution-improving search (linear SAT-UNSAT): after each model, a linear constraint demands a
 * lower cost, and replaces the one before it. */
#include "optimize/optimizer.h"
#include "search/unwatched.h"

/* Also sets the phase of every term to its cheaper value. */
static void demand_better_model(struct worker *worker) {
  struct formula *formula = &worker->copy.formula;
  struct engine *engine = &formula->engine;
  const struct sum *objective = &worker->optimization->objective;
  if (engine->refuted || !watch__rewatch_all(engine)) return;
  watch__backtrack(engine, 0);
  watch__drop_bounds(engine);
  start_sum(&formula->sum,
            wide_subtract(wide_of(1), wide_add(worker->optimization->upper, objective->degree)));
  for (size_t i = 0; i < objective->terms.size; i++) {
    literal inner = watch__wake_required(formula, objective->terms.at[i].literal);
    if (inner == NO_LITERAL) return;
    watch__add_to_sum(&engine->memory, &formula->sum,
                      wide_negate(objective->terms.at[i].coefficient), inner);
    engine->phases.of[variable_of(inner)].saved = sign_of(negated(inner));
    spend_ticks(engine, 1);
  }
  if (!engine->refuted) watch__add_bound(engine, &formula->sum);
  worker->bound = worker->optimization->upper;
}

/* A term that is not in the engine counts as false, which can only lower the bound. */
static void bound_by_relaxation(struct worker *worker) {
  struct formula *formula = &worker->copy.formula;
  const struct sum *objective = &worker->optimization->objective;
  start_sum(&formula->sum, objective->degree);
  for (size_t i = 0; i < objective->terms.size; i++) {
    literal lit = representative(formula, objective->terms.at[i].literal);
    if (variable_of(lit) && node_of(formula, lit)->state != NODE_AWAKE) continue;
    watch__add_to_sum(&formula->engine.memory, &formula->sum, objective->terms.at[i].coefficient,
                      variable_of(lit) ? inner_literal(formula, lit) : lit);
  }
  spend_ticks(&formula->engine, objective->terms.size);
  struct wide sum = wide_of(watch__least_relaxed_sum(&formula->engine, &formula->sum));
  raise_lower_bound(worker->optimization, wide_subtract(sum, formula->sum.degree));
}

void watch__improve_models(struct worker *worker, uint64_t pause) {
  while (!is_over(worker->optimization) && ticks_of(worker) < pause) {
    if (wide_less(worker->optimization->upper, worker->bound)) demand_better_model(worker);
    watch__query(worker, pause);
  }
  if (!is_over(worker->optimization)) bound_by_relaxation(worker);
}
