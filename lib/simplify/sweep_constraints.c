/* Lets a sweep find signals that are equal only where the circuit's constraints hold.
 *
 * The constraints are the leftover clauses that some patterns violate. If none satisfies a clause,
 * that is likely what the formula asks about, such as the output of a miter, and is left out. The
 * classes are then formed anew from models of the constraints, and every counterexample must be
 * such a model too. If the prover finds none, it tries without the later half of the
 * constraints. */
#include "simplify/sweep.h"

#include <string.h>

enum { FIRST_MODELS = 8, CONFLICTS_PER_MODEL = 100 };

static bool splits_patterns(struct pattern_bits satisfied) {
  uint64_t any = 0, all = UINT64_MAX;
  for (unsigned i = 0; i < PATTERN_WORDS; i++) {
    any |= satisfied.words[i];
    all &= satisfied.words[i];
  }
  return any && all != UINT64_MAX;
}

static void choose_constraints(struct sweeper *sweeper) {
  const literal_vector *leftovers = &sweeper->circuit.leftovers;
  for (size_t i = 0; i < leftovers->size;) {
    const literal *start = leftovers->at + i, *end = start;
    bool wanted = splits_patterns(satisfying_patterns(&sweeper->simulation, &end));
    size_t words = (size_t)(end - start);
    if (wanted) watch__append(&sweeper->engine->memory, &sweeper->constraints, start, words);
    spend_ticks(sweeper->engine, 1 + words / 4);
    i += words;
  }
  sweeper->has_sought_constraints = true;
}

static void halve_constraints(struct sweeper *sweeper) {
  literal_vector *constraints = &sweeper->constraints;
  constraints->size /= 2;
  while (constraints->size && LAST(*constraints) != NO_LITERAL) constraints->size--;
}

static void ask_for_model(struct sweeper *sweeper) {
  struct prover *prover = &sweeper->prover;
  watch__clear_prover(prover);
  watch__begin_questions(prover, CONFLICTS_PER_MODEL);
  watch__ask_prover(prover, NULL, 0);
  watch__constrain_prover(prover, span_of(&sweeper->constraints));
}

/* A model of all the constraints is one of fewer too, so those found so far always stay. */
void watch__constrain_patterns(struct sweeper *sweeper) {
  struct simulation *simulation = &sweeper->simulation;
  if (sweeper->has_sought_constraints) {
    watch_result result = watch__run_prover(&sweeper->prover, sweeper->limit);
    if (result == WATCH_UNKNOWN && !has_given_up(&sweeper->prover)) return;
    if (result == WATCH_SAT)
      watch__keep_cube(sweeper);
    else
      halve_constraints(sweeper);
  } else {
    choose_constraints(sweeper);
  }
  if (!sweeper->constraints.size) {
    simulation->cubes.size = simulation->cube_count = 0;
    sweeper->stage = COMPARING;
  } else if (simulation->cube_count < FIRST_MODELS) {
    ask_for_model(sweeper);
  } else {
    simulation->keeps_cubes = true;
    simulation->has_classes = false;
    memset(sweeper->pass.least_efforts, 0, signal_count(&sweeper->circuit));
    sweeper->stage = SAMPLING;
  }
}
