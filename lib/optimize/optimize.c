/* The turns of the two searches. */
#include "optimize/cores.h"

/* Each turn is half as long again as the last. */
enum { FIRST_TURN_TICKS = 200000 };

static void take_turns(struct optimization *optimization, struct side *above, struct side *below) {
  const struct options *options = &optimization->formula->engine.options;
  struct cores cores = {.side = below, .partner = &above->copy};
  below->copy.engine.options.relax = false; /* it has no bound to price */
  watch_start_softs(&cores);
  for (uint64_t turn = (uint64_t)FIRST_TURN_TICKS * options->optimize_interval / 1000;
       !is_over(optimization); turn += turn / 2) {
    if (options->optimize != OPTIMIZE_IMPROVING) watch_relax_cores(&cores, ticks_of(below) + turn);
    if (options->optimize != OPTIMIZE_CORES) watch_improve_models(above, ticks_of(above) + turn);
  }
}

bool watch_optimize_formula(struct optimization *optimization, const literal_vector *assumptions) {
  struct formula *formula = optimization->formula;
  optimization->lower = wide_negate(optimization->objective.degree);
  optimization->upper = watch_cost_of_model(formula, &optimization->objective);
  formula->engine.stats.better_models++;
  if (!optimization->visit(optimization->context, formula, optimization->upper))
    stop_solve(&formula->engine.host);
  if (!is_over(optimization)) {
    struct side *sides = NULL;
    RESIZE(&formula->engine.memory, sides, 2);
    for (unsigned i = 0; i < 2; i++) watch_open_side(&sides[i], optimization, assumptions);
    take_turns(optimization, &sides[0], &sides[1]);
    for (unsigned i = 2; i--;) watch_close_side(&sides[i]);
    DEALLOCATE(&formula->engine.memory, sides);
  }
  return !wide_less(optimization->lower, optimization->upper);
}
