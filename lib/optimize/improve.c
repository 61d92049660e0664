/* Solution-improving search (linear SAT-UNSAT): after each model, a linear constraint demands a
 * lower cost, and replaces the one before it. */
#include "optimize/optimizer.h"
#include "search/unwatched.h"

/* Also sets the phase of every term to its cheaper value. */
bool watch__demand_less(struct formula *formula, const struct sum *objective, struct wide cost) {
  struct engine *engine = &formula->engine;
  if (engine->refuted || !watch__rewatch_all(engine)) return false;
  watch__backtrack(engine, 0);
  watch__drop_bounds(engine);
  start_sum(&formula->sum, wide_subtract(wide_of(1), wide_add(cost, objective->degree)));
  for (size_t i = 0; i < objective->terms.size; i++) {
    literal inner = watch__wake_required(formula, objective->terms.at[i].literal);
    if (inner == NO_LITERAL) return false;
    watch__add_to_sum(&engine->memory, &formula->sum,
                      wide_negate(objective->terms.at[i].coefficient), inner);
    engine->phases.of[variable_of(inner)].saved = sign_of(negated(inner));
    spend_ticks(engine, 1);
  }
  if (!engine->refuted) watch__add_bound(engine, &formula->sum);
  return true;
}

/* A term that is not in the engine counts as false, which can only lower the bound. */
struct wide watch__relaxed_bound(struct formula *formula, const struct sum *objective) {
  start_sum(&formula->sum, objective->degree);
  for (size_t i = 0; i < objective->terms.size; i++) {
    literal lit = representative(formula, objective->terms.at[i].literal);
    if (variable_of(lit) && node_of(formula, lit)->state != NODE_AWAKE) continue;
    watch__add_to_sum(&formula->engine.memory, &formula->sum, objective->terms.at[i].coefficient,
                      variable_of(lit) ? inner_literal(formula, lit) : lit);
  }
  spend_ticks(&formula->engine, objective->terms.size);
  struct wide sum = wide_of(watch__least_relaxed_sum(&formula->engine, &formula->sum));
  return wide_subtract(sum, formula->sum.degree);
}

void watch__improve_models(struct worker *worker, uint64_t pause) {
  struct optimization *optimization = worker->optimization;
  struct formula *formula = &worker->copy.formula;
  while (!is_over(optimization) && ticks_of(worker) < pause) {
    struct wide upper = optimization->upper;
    if (wide_less(upper, worker->bound) &&
        watch__demand_less(formula, &optimization->objective, upper))
      worker->bound = upper;
    watch__query(worker, pause);
  }
  if (!is_over(optimization))
    raise_lower_bound(optimization, watch__relaxed_bound(formula, &optimization->objective));
}
