/* Solution-improving search: a bound demands a cost below the best, and replaces the last bound. */
#include "optimize/optimizer.h"
#include "simplify/unwatched.h"

/* The next model starts from every term at its cheaper value. */
static void demand_better_model(struct side *side) {
  struct formula *formula = &side->copy;
  struct engine *engine = &formula->engine;
  const struct sum *objective = &side->optimization->objective;
  if (engine->refuted || !watch__rewatch_all(engine)) return;
  watch__backtrack(engine, 0);
  watch__drop_bounds(engine);
  start_sum(&formula->sum,
            wide_subtract(wide_of(1), wide_add(side->optimization->upper, objective->degree)));
  for (size_t i = 0; i < objective->terms.size; i++) {
    literal inner = watch__wake_required(formula, objective->terms.at[i].literal);
    if (inner == NO_LITERAL) return;
    watch__add_to_sum(&engine->memory, &formula->sum,
                      wide_negate(objective->terms.at[i].coefficient), inner);
    engine->phases.of[variable_of(inner)].saved = sign_of(negated(inner));
  }
  if (!engine->refuted) watch__add_bound(engine, &formula->sum);
  side->bound = side->optimization->upper;
}

void watch__improve_models(struct side *side, uint64_t pause) {
  while (!is_over(side->optimization) && ticks_of(side) < pause) {
    if (wide_less(side->optimization->upper, side->bound)) demand_better_model(side);
    watch__query(side, pause);
  }
}
