/* Looks for a model among the simulated patterns. Circuits that differ usually do so on one of
 * them, and the search then only has to follow its phases. */
#include "simplify/sweep.h"

static bool keep_patterns(struct pattern_bits *kept, struct pattern_bits wanted) {
  uint64_t any = 0;
  for (unsigned i = 0; i < PATTERN_WORDS; i++) any |= kept->words[i] &= wanted.words[i];
  return any;
}

/* Keeps the patterns that satisfy the clauses, or make `excuse` true. Returns whether any is
 * left. */
static bool keep_satisfying(struct sweeper *sweeper, struct span clauses, literal excuse,
                            struct pattern_bits *kept) {
  for (uint32_t read = 0; read < clauses.size;) {
    const literal *start = clauses.at + read, *end = start;
    struct pattern_bits wanted = satisfying_patterns(&sweeper->simulation, &end);
    for (unsigned i = 0; i < PATTERN_WORDS; i++)
      wanted.words[i] |= pattern_word(&sweeper->simulation, excuse, i);
    spend_ticks(sweeper->engine, 1 + (size_t)(end - start) / 8);
    if (!keep_patterns(kept, wanted)) return false;
    read += (uint32_t)(end - start);
  }
  return true;
}

/* Simulation gives a merged signal the value of its equal, whatever its own clauses say. */
static bool find_models(struct sweeper *sweeper, struct pattern_bits *models) {
  const struct circuit *circuit = &sweeper->circuit;
  *models = sweeper->simulation.consistent;
  bool any = keep_patterns(models, *models) &&
             keep_satisfying(sweeper, span_of(&circuit->assumptions), FALSE_LITERAL, models) &&
             keep_satisfying(sweeper, span_of(&circuit->leftovers), FALSE_LITERAL, models);
  for (literal lit = 0; any && lit < 2 * signal_count(circuit); lit++)
    if (merged_literal(&sweeper->prover, lit) != lit)
      any = keep_satisfying(sweeper, signal_demands(circuit, lit), negated(lit), models);
  return any;
}

bool watch__take_model_as_phases(struct sweeper *sweeper) {
  struct engine *engine = sweeper->engine;
  struct pattern_bits models;
  if (!sweeper->terms.may_answer || !find_models(sweeper, &models)) return false;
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
