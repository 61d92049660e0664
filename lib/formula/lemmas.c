/* Knows a clause again that the caller adds because a solve has proved it: the negated property of
 * a bounded check, or an equivalence found by SAT sweeping. Such a lemma follows from the rest, so
 * unlike a requirement it need not make its cone required.
 *
 * Cores of one or two literals are kept in a small table, where a later one may take their
 * place. */
#include "formula/formula.h"

enum { CORE_SLOTS = 256 };

/* The same literal twice stands for a unit. No key is 0, as no core holds a constant. */
static uint64_t lemma_key(literal a, literal b) {
  return (uint64_t)min32(a, b) << 32 | max32(a, b);
}

static uint64_t *lemma_slot(const struct formula *formula, uint64_t key) {
  return &formula->small_cores[hash64(key) % CORE_SLOTS];
}

/* A guard is left out, since it is retired in a cheaper way and its node is then reused. */
void watch__remember_core(struct formula *formula, const literal_vector *assumptions) {
  struct engine *engine = &formula->engine;
  const word_vector *core = &engine->assumptions.core;
  if (!core->size || core->size > 2) return;
  const literal pair[] = {assumptions->at[core->at[0]], assumptions->at[LAST(*core)]};
  bool any_optional = false;
  for (unsigned i = 0; i < 2; i++) {
    literal equal = representative(formula, pair[i]);
    if (!variable_of(equal)) return;
    literal inner = inner_literal(formula, equal);
    if (is_guard_literal(&engine->cones, inner)) return;
    any_optional |= is_optional(&engine->cones, variable_of(inner));
  }
  if (!any_optional) return;
  if (!formula->small_cores) ALLOCATE_ZEROED(&engine->memory, formula->small_cores, CORE_SLOTS);
  for (unsigned i = 0; i < 2; i++) node_of(formula, pair[i])->referenced = true;
  uint64_t key = lemma_key(negated(pair[0]), negated(pair[1]));
  *lemma_slot(formula, key) = key;
}

static bool has_lemma(const struct formula *formula, literal a, literal b) {
  return *lemma_slot(formula, lemma_key(a, b)) == lemma_key(a, b);
}

bool watch__is_known_lemma(const struct formula *formula, struct span clause) {
  if (!formula->small_cores || !clause.size || clause.size > 2) return false;
  literal first = clause.at[0], last = clause.at[clause.size - 1];
  return has_lemma(formula, first, last) || has_lemma(formula, first, first) ||
         has_lemma(formula, last, last);
}
