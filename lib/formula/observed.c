/* Brings the variables that a user propagator observes into the engine, also while its search is
 * paused. A variable that was never mentioned leaves the trail as it is. */
#include "formula/formula.h"
#include "propagator/propagator.h"

/* propagator.h says why. */
static void require_all_awake(struct engine *engine) {
  for (variable var = 0; engine->cones.optional && var < engine->variables; var++)
    watch__require(engine, var);
}

bool watch__take_in_observed(struct formula *formula) {
  struct engine *engine = &formula->engine;
  struct user_propagator *propagator = propagator_of(engine);
  const struct observed *observed = &propagator->observed;
  if (!watch__take_in(formula)) return false; /* their nodes may be fresh */
  while (has_new_observations(propagator) && !engine->refuted) {
    literal inner = watch__wake_required(formula, observed->all.at[observed->entered].literal);
    if (inner == NO_LITERAL) return false;
    watch__enter_observation(engine, inner);
  }
  if (!watch__link_readers(formula)) return false;
  require_all_awake(engine);
  propagator->paused = false;
  return !engine->refuted;
}
