/* Tells the engine's proof of the prover's lemmas.
 *
 * A proof without antecedents hears of them only when a merge needs them. One with antecedents
 * would have to find those by propagating through the whole formula, which the prover exists to
 * avoid. So it hears of each lemma at once, with the reasons on the prover's trail as hints.
 *
 * A hint must be a clause of the proof, and a demand in which signals were merged is none. It is
 * derived when it is first used, from its original and the equivalences. None of this is charged in
 * ticks. */
#include "simplify/prover.h"

/* A flag on the stack, for a literal whose reason joins the chain once all above it are done. */
#define REASONS_PUSHED (UINT32_C(1) << 31)

static struct span local_span(const struct prover *prover, uint32_t offset) {
  const struct local_clause *clause = local_clause_at(prover, offset);
  return (struct span){clause->literals, clause->size};
}

static step_literal signal_step_literal(const struct prover *prover, literal lit) {
  return inner_step_literal(prover->engine, engine_literal(prover->circuit, lit));
}

static uint64_t local_fingerprint(const struct prover *prover, struct span clause) {
  uint64_t fingerprint = 0;
  for (uint32_t i = 0; i < clause.size; i++)
    if (clause.at[i] != FALSE_LITERAL)
      fingerprint += fingerprint_of(signal_step_literal(prover, clause.at[i]));
  return fingerprint;
}

/* Deleting a unit would mean nothing to a checker. */
static void write_local_step(struct prover *prover, enum proof_step step, struct span clause) {
  struct proof *proof = &prover->engine->proof;
  if (!is_proving(proof)) return;
  watch__begin_step(proof, step);
  for (uint32_t i = 0; i < clause.size; i++)
    if (clause.at[i] != FALSE_LITERAL)
      write_literal(proof, signal_step_literal(prover, clause.at[i]));
  if (step == STEP_ADD || proof->literals.size > 1) watch__end_step(proof);
}

/* While hints are gathered, the literals that a checker would know to be false are marked. */
static void mark_false(struct prover *prover, struct span literals, bool mark) {
  set_marks(prover->engine, literals, mark);
  prover->engine->marks[FALSE_LITERAL] = mark;
}

static void unmark_all_false(struct prover *prover, struct span clause) {
  const literal_vector *derived = &prover->proof.derived;
  mark_false(prover, clause, false);
  mark_false(prover, span_of(derived), false);
}

/* ---- Merged demands ---- */

/* No clause is empty, so no two have the same index. */
static size_t origin_index(uint32_t offset) { return offset / (LOCAL_HEADER_WORDS + 1); }

static bool has_origin(const struct prover *prover, uint32_t offset) {
  const word_vector *origins = &prover->proof.origins;
  return origin_index(offset) < origins->size && origins->at[origin_index(offset)];
}

void watch__note_merged_demand(struct prover *prover, uint32_t offset, literal lit,
                               struct span demand) {
  struct memory *memory = &prover->engine->memory;
  struct local_proof *proof = &prover->proof;
  if (proof->originals.size >= UINT32_MAX) return; /* then hints with it are not followed */
  while (proof->origins.size <= origin_index(offset)) PUSH(memory, proof->origins, 0);
  proof->origins.at[origin_index(offset)] = (uint32_t)proof->originals.size + 1;
  PUSH(memory, proof->originals, negated(lit));
  watch__append(memory, &proof->originals, demand.at, demand.size);
  PUSH(memory, proof->originals, NO_LITERAL);
}

/* Each literal of the original leads by equivalences to one of the merged clause. They become false
 * in the opposite order. */
static void hint_merged_demand(struct prover *prover, uint32_t offset) {
  struct engine *engine = prover->engine;
  literal_vector *derived = &prover->proof.derived, *path = &prover->proof.stack;
  uint32_t *origin = &prover->proof.origins.at[origin_index(offset)];
  struct span original = ended_clause(prover->proof.originals.at + *origin - 1);
  struct span merged = local_span(prover, offset);
  *origin = 0;
  derived->size = 0;
  mark_false(prover, merged, true);
  for (uint32_t i = 0; i < original.size; i++) {
    for (literal lit = original.at[i]; !engine->marks[lit]; lit = next_equal(prover, lit)) {
      PUSH(&engine->memory, *path, lit);
      engine->marks[lit] = true;
    }
    while (path->size) {
      literal lit = POP(*path);
      PUSH(&engine->memory, *derived, lit);
    }
  }
  unmark_all_false(prover, merged);
  begin_hints(&engine->proof, local_fingerprint(prover, merged));
  push_hint(&engine->proof, local_fingerprint(prover, original));
  for (size_t i = derived->size; i--;) {
    const literal implication[] = {negated(derived->at[i]), next_equal(prover, derived->at[i])};
    push_hint(&engine->proof, local_fingerprint(prover, (struct span){implication, 2}));
  }
}

/* ---- Lemmas ---- */

void watch__prove_lemmas(struct prover *prover) {
  struct local_proof *proof = &prover->proof;
  while (is_proving(&prover->engine->proof) && proof->proved < proof->lemmas.size) {
    uint32_t offset = proof->lemmas.at[proof->proved++];
    if (has_origin(prover, offset)) hint_merged_demand(prover, offset);
    write_local_step(prover, STEP_ADD, local_span(prover, offset));
  }
}

static void push_unmarked(struct prover *prover, uint32_t offset, literal implied) {
  literal_vector *stack = &prover->proof.stack;
  struct span clause = local_span(prover, offset);
  RESERVE(&prover->engine->memory, *stack, clause.size);
  for (uint32_t i = 0; i < clause.size; i++)
    if (!prover->engine->marks[clause.at[i]] && clause.at[i] != implied)
      stack->at[stack->size++] = clause.at[i];
}

/* Lists the reasons between the clause's literals and the conflict, each after those that it
 * depends on, and then the conflict. */
static void find_local_chain(struct prover *prover, struct span clause, uint32_t conflict) {
  struct engine *engine = prover->engine;
  struct local_proof *proof = &prover->proof;
  proof->chain.size = proof->derived.size = 0;
  mark_false(prover, clause, true);
  push_unmarked(prover, conflict, NO_LITERAL);
  while (proof->stack.size) {
    literal top = POP(proof->stack);
    uint32_t why = local_signal_of(prover, top & ~REASONS_PUSHED)->reason;
    if (top & REASONS_PUSHED) {
      PUSH(&engine->memory, proof->chain, why);
    } else if (!engine->marks[top]) {
      assert(why);
      engine->marks[top] = true;
      PUSH(&engine->memory, proof->derived, top);
      PUSH(&engine->memory, proof->stack, top | REASONS_PUSHED);
      push_unmarked(prover, why, negated(top));
    }
  }
  PUSH(&engine->memory, proof->chain, conflict);
  unmark_all_false(prover, clause);
}

static void hint_local_clause(struct prover *prover, struct span clause, uint32_t conflict) {
  struct engine *engine = prover->engine;
  const word_vector *chain = &prover->proof.chain;
  watch__prove_lemmas(prover);
  find_local_chain(prover, clause, conflict);
  for (size_t i = 0; i < chain->size; i++)
    if (has_origin(prover, chain->at[i])) PUSH(&engine->memory, prover->proof.lemmas, chain->at[i]);
  watch__prove_lemmas(prover);
  begin_hints(&engine->proof, local_fingerprint(prover, clause));
  for (size_t i = chain->size; i--;)
    push_hint(&engine->proof, local_fingerprint(prover, local_span(prover, chain->at[i])));
}

void watch__note_local_lemma(struct prover *prover, uint32_t lemma, uint32_t conflict) {
  bool wants_hints = is_elaborating(&prover->engine->proof);
  if (UNLIKELY(wants_hints)) hint_local_clause(prover, local_span(prover, lemma), conflict);
  PUSH(&prover->engine->memory, prover->proof.lemmas, lemma);
  if (UNLIKELY(wants_hints)) watch__prove_lemmas(prover);
}

void watch__note_failed_assumption(struct prover *prover) {
  literal failed = prover->assumptions[prover->levels.size];
  if (!is_elaborating(&prover->engine->proof) || failed == FALSE_LITERAL) return;
  const literal pair[] = {negated(failed),
                          prover->levels.size ? negated(prover->assumptions[0]) : FALSE_LITERAL};
  hint_local_clause(prover, (struct span){pair, 2}, local_signal_of(prover, failed)->reason);
  write_local_step(prover, STEP_ADD, (struct span){pair, 2});
  watch__append(&prover->engine->memory, &prover->proof.answers, pair, 2);
}

void watch__forget_local_lemmas(struct prover *prover) {
  struct local_proof *proof = &prover->proof;
  while (proof->proved)
    write_local_step(prover, STEP_DELETE, local_span(prover, proof->lemmas.at[--proof->proved]));
  for (size_t i = 0; i < proof->answers.size; i += 2)
    write_local_step(prover, STEP_DELETE, (struct span){proof->answers.at + i, 2});
  proof->lemmas.size = proof->answers.size = proof->origins.size = proof->originals.size = 0;
}

void watch__release_local_proof(struct prover *prover) {
  struct memory *memory = &prover->engine->memory;
  watch__forget_local_lemmas(prover);
  RELEASE(memory, prover->proof.lemmas);
  RELEASE(memory, prover->proof.answers);
  RELEASE(memory, prover->proof.origins);
  RELEASE(memory, prover->proof.originals);
  RELEASE(memory, prover->proof.chain);
  RELEASE(memory, prover->proof.stack);
  RELEASE(memory, prover->proof.derived);
}
