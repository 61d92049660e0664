/* Compares two signals: asks the prover for a pattern in which they differ, either way round. */
#include "simplify/sweep.h"

static void ask_for_difference(struct sweeper *sweeper) {
  const struct comparison *comparison = &sweeper->comparison;
  const literal question[] = {negated_if(comparison->higher, !comparison->proved),
                              negated_if(comparison->lower, comparison->proved)};
  watch__ask_prover(&sweeper->prover, question, 2);
}

void watch__begin_comparison(struct sweeper *sweeper, variable signal, variable member,
                             uint64_t conflicts) {
  const literal *leaders = sweeper->simulation.leaders;
  bool opposite = is_negative(leaders[member] ^ leaders[signal]);
  literal equal = merged_literal(&sweeper->prover, negated_if(positive(member), opposite));
  sweeper->comparison =
      (struct comparison){.lower = positive(variable_of(equal)),
                          .higher = negated_if(positive(signal), is_negative(equal)),
                          .with_leader = member == variable_of(leaders[signal]),
                          .under_way = true};
  watch__begin_questions(&sweeper->prover, conflicts);
  ask_for_difference(sweeper);
}

static bool has_binary_clause(struct engine *engine, literal a, literal b) {
  const struct watches *watches = &engine->watches;
  literal shorter = watches->lists[a].binaries < watches->lists[b].binaries ? a : b;
  uint32_t i = 0, count = watches->lists[shorter].binaries;
  while (i < count && binaries_of(watches, shorter)[i] != (a ^ b ^ shorter)) i++;
  engine->stats.ticks += 1 + i / 16;
  return i < count;
}

/* Returns whether it is news. The engine may have fixed one of the two by now, by clauses that the
 * circuit lacks; and it keeps the equivalences that it may not substitute. */
static bool add_implication(struct engine *engine, literal from, literal to) {
  const literal pair[] = {negated(from), to};
  if (from != TRUE_LITERAL) {
    if (has_binary_clause(engine, pair[0], pair[1])) return false;
    watch__prove(engine, pair, 2);
  }
  if (value_of(engine, pair[0]) == IS_TRUE || value_of(engine, pair[1]) == IS_TRUE) return false;
  if (value_of(engine, pair[0]) == UNASSIGNED && value_of(engine, pair[1]) == UNASSIGNED)
    watch__attach_binary(engine, pair[0], pair[1]);
  else
    watch__derive_unit(engine, pair[from == TRUE_LITERAL || value_of(engine, to) == UNASSIGNED]);
  return true;
}

static void merge_signals(struct sweeper *sweeper) {
  struct engine *engine = sweeper->engine;
  literal lower = sweeper->comparison.lower, higher = sweeper->comparison.higher;
  literal a = engine_literal(&sweeper->circuit, lower),
          b = engine_literal(&sweeper->circuit, higher);
  sweeper->prover.equals[variable_of(higher)] = negated_if(lower, is_negative(higher));
  watch__prove_lemmas(&sweeper->prover);
  bool is_news = add_implication(engine, a, b);
  is_news |= a != TRUE_LITERAL && add_implication(engine, b, a);
  if (!is_news) return;
  engine->stats.swept_variables++;
  engine->stats.swept_under_constraints += sweeper->prover.constrained;
  watch__reward_merge(sweeper);
}

void watch__keep_cube(struct sweeper *sweeper) {
  struct memory *memory = &sweeper->engine->memory;
  const literal_vector *trail = &sweeper->prover.trail;
  for (size_t i = 0; i < trail->size; i++)
    if (sweeper->circuit.is_open.at[variable_of(trail->at[i])])
      PUSH(memory, sweeper->simulation.cubes, trail->at[i]);
  PUSH(memory, sweeper->simulation.cubes, NO_LITERAL);
  sweeper->simulation.cube_count++;
}

/* Constraints are costly to satisfy, so they come in only once there is a pattern without them. */
watch_result watch__compare(struct sweeper *sweeper, uint64_t limit) {
  struct prover *prover = &sweeper->prover;
  for (;;) {
    watch_result result = watch__run_prover(prover, limit);
    if (result == WATCH_SAT && sweeper->simulation.keeps_cubes && !prover->constrained) {
      watch__constrain_prover(prover, span_of(&sweeper->constraints));
    } else if (result == WATCH_UNSAT && !sweeper->comparison.proved++) {
      ask_for_difference(sweeper);
    } else {
      if (result == WATCH_UNSAT) merge_signals(sweeper);
      if (result == WATCH_SAT) watch__keep_cube(sweeper);
      return result;
    }
  }
}
