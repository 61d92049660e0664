/* Keeps the bounds on the optimum, and reports them: the best model's cost is the upper one. */
#include "optimize/optimizer.h"

struct wide watch__cost_of_model(struct formula *formula, const struct sum *objective) {
  struct wide cost = wide_negate(objective->degree);
  for (size_t i = 0; i < objective->terms.size; i++)
    if (watch__evaluate(formula, objective->terms.at[i].literal) == IS_TRUE)
      cost = wide_add(cost, objective->terms.at[i].coefficient);
  spend_ticks(&formula->engine, objective->terms.size / 2);
  return cost;
}

/* The visitor polls, and must not be given a follower's model meanwhile. */
void watch__accept_model(struct optimization *optimization, struct model_source source,
                         struct wide cost) {
  struct engine *original = &optimization->problem->formula.engine;
  assert(!wide_less(cost, optimization->lower));
  optimization->upper = cost;
  original->stats.better_models++;
  optimization->team->is_held = true;
  if (!optimization->visit_model(optimization->context, source, cost)) stop_solve(&original->host);
  optimization->team->is_held = false;
}

void watch__start_bounds(struct optimization *optimization) {
  struct formula *formula = &optimization->problem->formula;
  optimization->lower = optimization->reported = wide_negate(optimization->objective.degree);
  optimization->visit_bound(optimization->context, optimization->lower);
  watch__accept_model(optimization, (struct model_source){formula, NULL},
                      watch__cost_of_model(formula, &optimization->objective));
}

void watch__offer_model(struct optimization *optimization, struct formula *source) {
  watch__new_model(source);
  struct wide cost = watch__cost_of_model(source, &optimization->objective);
  if (wide_less(cost, optimization->upper))
    watch__accept_model(optimization, (struct model_source){source, NULL}, cost);
}

void watch__report_bound(struct optimization *optimization) {
  if (!wide_less(optimization->reported, optimization->lower)) return;
  optimization->reported = optimization->lower;
  optimization->visit_bound(optimization->context, optimization->lower);
}
