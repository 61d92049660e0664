/* Looks for a model among the simulated patterns. Circuits that differ usually do so on one of
 * them, and the search then only has to follow its phases. */
#include "simplify/sweep.h"

static bool keep_patterns(struct pattern_bits *kept, struct pattern_bits wanted) {
  uint64_t any = 0;
  for (unsigned i = 0; i < PATTERN_WORDS; i++) any |= kept->words[i] &= wanted.words[i];
  return any;
}

static bool find_models(struct sweeper *sweeper, struct pattern_bits *models) {
  const literal_vector *lists[] = {&sweeper->circuit.assumptions, &sweeper->circuit.leftovers};
  *models = sweeper->simulation.consistent;
  bool any = keep_patterns(models, *models);
  for (unsigned i = 0; i < 2; i++) {
    for (size_t read = 0; any && read < lists[i]->size;) {
      const literal *start = lists[i]->at + read, *end = start;
      any = keep_patterns(models, satisfying_patterns(&sweeper->simulation, &end));
      spend_ticks(sweeper->engine, 1 + (size_t)(end - start) / 8);
      read += (size_t)(end - start);
    }
  }
  return any;
}

/* The circuit knows nothing of the other kinds of constraint. */
bool watch__take_model_as_phases(struct sweeper *sweeper) {
  struct engine *engine = sweeper->engine;
  struct pattern_bits models;
  if (engine->constraints.joined || !find_models(sweeper, &models)) return false;
  unsigned word = 0;
  while (!models.words[word]) word++;
  unsigned pattern = 64 * word + highest_bit(models.words[word]);
  for (variable signal = 1; signal < signal_count(&sweeper->circuit); signal++) {
    struct phase *phase = &engine->phases.of[sweeper->circuit.variables.at[signal]];
    bool is_true = is_true_in_pattern(&sweeper->simulation, positive(signal), pattern);
    phase->saved = phase->target = is_true ? IS_TRUE : IS_FALSE;
    spend_on_item(engine, signal);
  }
  engine->stats.simulated_models++;
  return true;
}
