/* Solution-improving search: a bound demands a cost below the best, and replaces the last bound. */
#include "optimize/optimizer.h"
#include "search/unwatched.h"

/* The next model starts from every term at its cheaper value. */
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
  }
  if (!engine->refuted) watch__add_bound(engine, &formula->sum);
  worker->bound = worker->optimization->upper;
}

void watch__improve_models(struct worker *worker, uint64_t pause) {
  while (!is_over(worker->optimization) && ticks_of(worker) < pause) {
    if (wide_less(worker->optimization->upper, worker->bound)) demand_better_model(worker);
    watch__query(worker, pause);
  }
}
