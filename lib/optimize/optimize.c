/* The turns of the two searches. */
#include "optimize/cores.h"

/* Each turn is half as long again as the last. */
enum { FIRST_TURN_TICKS = 200000 };

/* Cores and the relaxation both bound the cost from below. When one leaves less than half the gap
 * that the other does, the effort shifts to it by this factor. */
enum { CLEAR_LEAD = 2, FAVOUR = 4 };

/* The gap that the relaxation leaves below the best cost, over the one that the cores leave. */
static double ratio_of_gaps(const struct worker *above) {
  const struct optimization *optimization = above->optimization;
  double open_share = watch__open_share(&above->copy.formula.engine);
  if (open_share <= 0) return 1;
  return open_share * rough_wide(wide_add(optimization->upper, optimization->objective.degree)) /
         rough_wide(wide_subtract(optimization->upper, optimization->lower));
}

/* Returns the cores' part of a turn, and sets the relaxation's part of the other. */
static uint64_t share_turn(struct worker *above, uint64_t turn) {
  const struct options *options = &above->optimization->problem->formula.engine.options;
  double ratio = ratio_of_gaps(above);
  bool cores_lag = ratio * CLEAR_LEAD < 1;
  uint32_t *effort = &above->copy.formula.engine.options.relax_effort;
  *effort = options->relax_effort;
  if (cores_lag) *effort *= FAVOUR;
  if (ratio > CLEAR_LEAD) *effort /= FAVOUR;
  return cores_lag ? turn / FAVOUR : turn;
}

static void take_turns(struct optimization *optimization, struct worker *above,
                       struct worker *below) {
  const struct options *options = &optimization->problem->formula.engine.options;
  struct cores cores = {.worker = below, .partner = &above->copy.formula};
  below->copy.formula.engine.options.relax = false; /* it has no bound to price */
  watch__start_softs(&cores);
  uint64_t turn = (uint64_t)FIRST_TURN_TICKS * options->optimize_interval / 1000;
  for (; !is_over(optimization); turn += turn / 2) {
    if (options->optimize != OPTIMIZE_IMPROVING)
      watch__relax_cores(&cores, ticks_of(below) + share_turn(above, turn));
    if (options->optimize != OPTIMIZE_CORES) watch__improve_models(above, ticks_of(above) + turn);
  }
}

bool watch__optimize_formula(struct optimization *optimization, const literal_vector *assumptions) {
  struct formula *formula = &optimization->problem->formula;
  optimization->lower = wide_negate(optimization->objective.degree);
  optimization->upper = watch__cost_of_model(formula, &optimization->objective);
  formula->engine.stats.better_models++;
  if (!optimization->visit(optimization->context, formula, optimization->upper))
    stop_solve(&formula->engine.host);
  if (!is_over(optimization)) {
    struct worker *workers = NULL;
    RESIZE(&formula->engine.memory, workers, 2);
    for (unsigned i = 0; i < 2; i++) watch__open_worker(&workers[i], optimization, assumptions);
    take_turns(optimization, &workers[0], &workers[1]);
    for (unsigned i = 2; i--;) watch__close_worker(&workers[i]);
    DEALLOCATE(&formula->engine.memory, workers);
  }
  return !wide_less(optimization->lower, optimization->upper);
}
