/* Decides a circuit of few open signals by simulating all their values. That takes the place of the
 * sweep, if it costs no more than a few times what the query has so far.
 *
 * Once the open signals have values, propagation gives every gate its own. So the proof has a lemma
 * against each pattern, and joins these in pairs until no open signal is left. */
#include "simplify/sweep.h"

/* The proof takes about a hundred bytes for each pattern, so more signals would make it huge. */
enum { QUERIES_PER_EXHAUSTION = 2, MAX_EXHAUSTED_SIGNALS = 20 };

static uint64_t all_patterns(const struct simulation *simulation) {
  return UINT64_C(1) << simulation->open_signals.size;
}

/* With several assumptions, the result would be a clause that gives a poor core. */
static bool assumes_one_gate_at_most(const struct circuit *circuit) {
  const literal_vector *clauses = &circuit->assumptions;
  return !clauses->size || (clauses->size == 2 && clauses->at[0] != NO_LITERAL &&
                            !circuit->is_open.at[variable_of(clauses->at[0])]);
}

bool watch__begin_exhausting(struct sweeper *sweeper) {
  struct simulation *simulation = &sweeper->simulation;
  if (simulation->open_signals.size > MAX_EXHAUSTED_SIGNALS || !sweeper->terms.may_answer ||
      !assumes_one_gate_at_most(&sweeper->circuit))
    return false;
  uint64_t runs = (all_patterns(simulation) + PATTERNS - 1) / PATTERNS;
  uint64_t run_ticks = simulation->run_ticks + sweeper->circuit.leftovers.size / 8 + PATTERNS;
  if (runs * run_ticks > QUERIES_PER_EXHAUSTION * sweeper->terms.query_ticks) return false;
  simulation->counts_up = true;
  sweeper->limit = UINT64_MAX;
  return true;
}

/* Adds or deletes the clause that rules out the assumption together with the values that a pattern
 * gives to all but the first `left_out` open signals. */
static void tell_of_pattern(struct sweeper *sweeper, uint64_t pattern, size_t left_out,
                            bool adding) {
  struct engine *engine = sweeper->engine;
  const struct circuit *circuit = &sweeper->circuit;
  const word_vector *open = &sweeper->simulation.open_signals;
  literal clause[MAX_EXHAUSTED_SIGNALS + 1];
  uint32_t size = 0;
  for (size_t i = left_out; i < open->size; i++)
    clause[size++] = engine_literal(circuit, negated_if(positive(open->at[i]), pattern >> i & 1));
  if (circuit->assumptions.size)
    clause[size++] = engine_literal(circuit, negated(circuit->assumptions.at[0]));
  if (adding)
    watch__prove(engine, clause, size);
  else if (size > 1)
    watch__unprove(engine, clause, size);
}

/* A pattern whose lowest bits are all set completes a pair for each of them. The last pair is left
 * for the result. */
static void rule_out_pattern(struct sweeper *sweeper, uint64_t pattern) {
  size_t count = sweeper->simulation.open_signals.size;
  if (count) tell_of_pattern(sweeper, pattern, 0, true);
  for (size_t i = 0; i + 1 < count && pattern >> i & 1; i++) {
    tell_of_pattern(sweeper, pattern, i + 1, true);
    tell_of_pattern(sweeper, pattern, i, false);
    tell_of_pattern(sweeper, pattern ^ UINT64_C(1) << i, i, false);
  }
}

void watch__rule_out_patterns(struct sweeper *sweeper) {
  struct engine *engine = sweeper->engine;
  struct simulation *simulation = &sweeper->simulation;
  uint64_t end = min64(simulation->first_pattern + PATTERNS, all_patterns(simulation));
  for (uint64_t i = simulation->first_pattern; is_proving(&engine->proof) && i < end; i++)
    rule_out_pattern(sweeper, i);
  spend_ticks(engine, PATTERNS);
  simulation->first_pattern = end;
  if (end < all_patterns(simulation)) return;
  const struct circuit *circuit = &sweeper->circuit;
  if (circuit->assumptions.size)
    watch__derive_unit(engine, engine_literal(circuit, negated(circuit->assumptions.at[0])));
  else
    watch__refute(engine);
  engine->stats.exhausted_circuits++;
  sweeper->stage = SWEPT;
}
