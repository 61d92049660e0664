/* Stores recent models, and puts one back on the trail. */
#include "search/engine.h"

static void forget_model(struct recall *recall, uint32_t index) {
  literal_vector *model = &recall->models[index];
  model_set others = (model_set) ~(1U << index);
  model_set *holders = recall->holders;
  for (size_t i = 0, size = model->size; i < size; i++) holders[model->at[i]] &= others;
  model->size = 0;
  recall->valid &= others;
}

void watch__outdate_models(struct recall *recall) { recall->valid = 0; }

void watch__forget_models(struct recall *recall) {
  for (uint32_t index = 0; index < RECALLED_MODELS; index++) forget_model(recall, index);
}

void watch__remember_model(struct engine *engine) {
  struct recall *recall = &engine->recall;
  const struct trail *trail = &engine->trail;
  if (!engine->options.recall) return;
  uint32_t index = recall->oldest_model++ % RECALLED_MODELS;
  literal_vector *model = &recall->models[index];
  forget_model(recall, index);
  watch__append(&engine->memory, model, trail->literals + root_size(trail),
                trail->size - root_size(trail));
  model_set bit = (model_set)(1U << index);
  model_set *holders = recall->holders;
  for (size_t i = 0, size = model->size; i < size; i++) holders[model->at[i]] |= bit;
  recall->valid |= bit;
}

void watch__hold_models_to_clause(struct recall *recall, const literal *literals, uint32_t size) {
  if (!recall->valid) return;
  model_set satisfying = 0;
  for (uint32_t i = 0; i < size; i++) satisfying |= recall->holders[literals[i]];
  recall->valid &= satisfying;
}

/* The models in which an assumption may well hold. A guard is newer than the models, so it is
 * judged by its demands. */
static model_set likely_holders(const struct engine *engine, literal lit) {
  const model_set *holders = engine->recall.holders;
  model_set all = engine->recall.valid;
  if (root_value(&engine->trail, lit) == IS_TRUE) return all;
  if (!is_guard_literal(&engine->cones, lit)) return holders[lit];
  const struct wiring *wiring = wiring_of(&engine->cones, variable_of(lit));
  const literal *demands = demands_of(wiring, lit);
  model_set meeting = 0;
  for (uint32_t i = 0; i < wiring->demand_words[is_negative(lit)]; i++) {
    if (demands[i] == NO_LITERAL) all &= meeting;
    meeting = demands[i] == NO_LITERAL ? 0 : meeting | holders[demands[i]];
  }
  return all;
}

/* Assigns those of the literals that are free. Fails at one that is false and matters, as that of a
 * required variable always does: the model's other values may rely on it to satisfy a clause. */
static bool adopt(struct engine *engine, const literal_vector *literals, bool all_matter) {
  struct trail trail = engine->trail;
  bool agrees = true;
  for (size_t i = 0; agrees && i < literals->size; i++) {
    literal lit = literals->at[i];
    if (trail.values[lit] == UNASSIGNED)
      trail_assign(&trail, lit, NO_REASON);
    else if (trail.values[lit] == IS_FALSE)
      agrees = !all_matter && is_optional(&engine->cones, variable_of(lit));
  }
  engine->trail.size = trail.size;
  engine->stats.ticks += literals->size / 4;
  return agrees;
}

bool watch__recall_model(struct engine *engine) {
  const struct assumptions *assumptions = &engine->assumptions;
  model_set candidates =
      engine->options.recall && !assumptions->preferred.size ? engine->recall.valid : 0;
  for (size_t i = assumptions->literals.size; candidates && i--;)
    candidates &= likely_holders(engine, assumptions->literals.at[i]);
  if (!candidates) return false;
  open_level(engine);
  if (adopt(engine, &assumptions->literals, true) &&
      adopt(engine, &engine->recall.models[highest_bit(candidates)], false) &&
      !watch__unmet_demand(engine) && watch__unassigned_required(engine) == NO_VARIABLE) {
    engine->stats.recalled_models++;
    return true;
  }
  watch__backtrack_keeping_phases(engine, engine->trail.level - 1);
  return false;
}
