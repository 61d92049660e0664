/* The turns of the two searches. */
#include "optimize/cores.h"

/* Each turn is half as long again as the last. */
enum { FIRST_TURN_TICKS = 200000 };

/* Cores and the relaxation both bound the cost from below. When one leaves less than half the gap
 * that the other does, the effort shifts to it by this factor. */
enum { CLEAR_LEAD = 2, FAVOUR = 4 };

/* The gap that the relaxation leaves below the best cost, over the one that the cores leave. */
static double ratio_of_gaps(const struct side *above) {
  const struct optimization *optimization = above->optimization;
  double open_share = above->copy.engine.linears.branching.open_share;
  if (open_share <= 0) return 1;
  return open_share * rough_wide(wide_add(optimization->upper, optimization->objective.degree)) /
         rough_wide(wide_subtract(optimization->upper, optimization->lower));
}

/* Returns the cores' part of a turn, and sets the relaxation's part of the other. */
static uint64_t share_turn(struct side *above, uint64_t turn) {
  const struct options *options = &above->optimization->formula->engine.options;
  double ratio = ratio_of_gaps(above);
  bool cores_lag = ratio * CLEAR_LEAD < 1;
  uint32_t *effort = &above->copy.engine.options.relax_effort;
  *effort = options->relax_effort;
  if (cores_lag) *effort *= FAVOUR;
  if (ratio > CLEAR_LEAD) *effort /= FAVOUR;
  return cores_lag ? turn / FAVOUR : turn;
}

static void take_turns(struct optimization *optimization, struct side *above, struct side *below) {
  const struct options *options = &optimization->formula->engine.options;
  struct cores cores = {.side = below, .partner = &above->copy};
  below->copy.engine.options.relax = false; /* it has no bound to price */
  watch__start_softs(&cores);
  uint64_t turn = (uint64_t)FIRST_TURN_TICKS * options->optimize_interval / 1000;
  for (; !is_over(optimization); turn += turn / 2) {
    if (options->optimize != OPTIMIZE_IMPROVING)
      watch__relax_cores(&cores, ticks_of(below) + share_turn(above, turn));
    if (options->optimize != OPTIMIZE_CORES) watch__improve_models(above, ticks_of(above) + turn);
  }
}

bool watch__optimize_formula(struct optimization *optimization, const literal_vector *assumptions) {
  struct formula *formula = optimization->formula;
  optimization->lower = wide_negate(optimization->objective.degree);
  optimization->upper = watch__cost_of_model(formula, &optimization->objective);
  formula->engine.stats.better_models++;
  if (!optimization->visit(optimization->context, formula, optimization->upper))
    stop_solve(&formula->engine.host);
  if (!is_over(optimization)) {
    struct side *sides = NULL;
    RESIZE(&formula->engine.memory, sides, 2);
    for (unsigned i = 0; i < 2; i++) watch__open_side(&sides[i], optimization, assumptions);
    take_turns(optimization, &sides[0], &sides[1]);
    for (unsigned i = 2; i--;) watch__close_side(&sides[i]);
    DEALLOCATE(&formula->engine.memory, sides);
  }
  return !wide_less(optimization->lower, optimization->upper);
}
