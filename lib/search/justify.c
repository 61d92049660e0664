/* Justification: works from the assumptions down to the inputs that make them true. The goals that
 * are not yet met are what circuit solvers call the justification frontier. It takes further
 * GipSAT's idea (in rIC3) of answering with a partial model: GipSAT assigns the whole cone, and
 * this only as much of it as the goals need.
 *
 * quick.h says what goals are, and cones.h what their demands are. */
#include "search/engine.h"

enum { WORDS_PER_TICK = 8 };

void watch__rewind_goals(struct quick *quick, const struct level *level) {
  while (quick->goals.size > level->goals) quick->is_goal[variable_of(POP(quick->goals))] = false;
  quick->met = level->goals_met;
  quick->demands_met = level->demands_met;
  quick->assigned = level->required_assigned;
}

/* Adds the literal if it is optional and no goal yet, without a branch that is hard to predict. */
static void add_goal(struct engine *engine, literal lit) {
  struct quick *quick = &engine->quick;
  variable var = variable_of(lit);
  quick->goals.at[quick->goals.size] = lit;
  quick->goals.size += !quick->is_goal[var] & is_optional(&engine->cones, var);
  quick->is_goal[var] |= is_optional(&engine->cones, var);
}

static void add_first_goals(struct engine *engine) {
  const struct assumptions *assumptions = &engine->assumptions;
  for (size_t i = 0; i < assumptions->literals.size; i++)
    add_goal(engine, assumptions->literals.at[i]);
  for (size_t i = 0; i < assumptions->preferred.size; i++) {
    literal lit = assumptions->preferred.at[i];
    add_goal(engine, negated_if(lit, value_of(engine, lit) == IS_FALSE));
  }
}

static literal with_saved_phase(const struct engine *engine, variable var) {
  return hinted_literal(engine, var, engine->phases.of[var].saved);
}

/* The first of the goal's demands that has no true literal, or null. Of each demand before it, one
 * true literal becomes a goal. One that is a goal already is preferred, as it asks for no more. */
static const literal *first_unmet_demand(struct engine *engine, literal goal) {
  const truth *values = engine->trail.values;
  const uint8_t *is_goal = engine->quick.is_goal;
  const struct wiring *wiring = wiring_of(&engine->cones, variable_of(goal));
  const literal *first = demands_of(wiring, goal), *start = first + engine->quick.demands_met;
  const literal *end = first + wiring->demand_words[is_negative(goal)];
  for (const literal *lit = start; lit != end; lit++) {
    const literal *demand = lit;
    /* The high half is a merit: 0 unless true, 2 for a goal, else 1. The low half is the literal's
     * complement, so that the lowest literal wins a tie. */
    uint64_t best = 0;
    for (; *lit != NO_LITERAL; lit++) {
      uint64_t merit = (uint64_t)(values[*lit] == IS_TRUE) << is_goal[variable_of(*lit)];
      best = max64(best, merit << 32 | ~*lit);
    }
    if (!(best >> 32)) {
      engine->quick.demands_met = (uint32_t)(demand - first);
      engine->stats.ticks += (size_t)(lit - start) / WORDS_PER_TICK;
      return demand;
    }
    add_goal(engine, ~(literal)best);
  }
  engine->quick.demands_met = 0;
  engine->stats.ticks += (size_t)(end - start) / WORDS_PER_TICK;
  return NULL;
}

const literal *watch__unmet_demand(struct engine *engine) {
  struct quick *quick = &engine->quick;
  RESERVE(&engine->memory, quick->goals, engine->cones.optional + 1 - quick->goals.size);
  /* The assumptions may give no goal at all. Once required variables are being assigned, that has
   * been found out, and they need not be gone through again. */
  if (!quick->goals.size && !quick->assigned) add_first_goals(engine);
  for (; quick->met < quick->goals.size; quick->met++) {
    literal goal = quick->goals.at[quick->met];
    const literal *demand =
        level_of(&engine->trail, goal) ? first_unmet_demand(engine, goal) : NULL;
    engine->stats.ticks++;
    if (demand) return demand;
  }
  return NULL;
}

variable watch__unassigned_required(struct engine *engine) {
  const word_vector *required = &engine->cones.required;
  uint32_t *next = &engine->quick.assigned;
  while (*next < required->size && value_of(engine, positive(required->at[*next])) != UNASSIGNED)
    ++*next;
  return *next < required->size ? required->at[*next] : NO_VARIABLE;
}

/* The variable gets its saved phase even where that does not meet the demand: models that stay
 * close to the last one spare IC3 many solves. But that reads the demand once for each literal, so
 * in a long one the variable gets the value that meets it. */
static literal decision_for(const struct engine *engine, const literal *demand) {
  enum { MAX_PATIENT_SIZE = 64 };
  const double *scores = engine->order.heap.scores;
  literal best = NO_LITERAL;
  uint32_t size = 0;
  for (; demand[size] != NO_LITERAL; size++)
    if (value_of(engine, demand[size]) == UNASSIGNED &&
        (best == NO_LITERAL || scores[variable_of(demand[size])] > scores[variable_of(best)]))
      best = demand[size];
  assert(best != NO_LITERAL); /* or propagation would have met a conflict */
  if (size > MAX_PATIENT_SIZE) return hinted_literal(engine, variable_of(best), sign_of(best));
  return with_saved_phase(engine, variable_of(best));
}

literal watch__justify(struct engine *engine) {
  const literal *demand = watch__unmet_demand(engine);
  if (demand) return decision_for(engine, demand);
  variable var = watch__unassigned_required(engine);
  return var == NO_VARIABLE ? NO_LITERAL : with_saved_phase(engine, var);
}
