/* Takes in what the caller has added since the last solve. A clause that peeling has left is a
 * requirement, and makes its cone required, unless it turns out to be something cheaper. */
#include "domain/domain.h"
#include "formula/formula.h"

static bool is_satisfied(const struct formula *formula, struct span clause) {
  for (uint32_t i = 0; i < clause.size; i++)
    if (representative(formula, clause.at[i]) == TRUE_LITERAL) return true;
  return false;
}

static bool wake_clause(struct formula *formula, struct span clause, enum purpose purpose) {
  for (uint32_t i = 0; i < clause.size; i++) {
    literal inner = purpose == FOR_REQUIREMENT ? watch__wake_required(formula, clause.at[i])
                                               : watch__wake(formula, clause.at[i], purpose);
    if (inner == NO_LITERAL) return false;
  }
  return true;
}

/* Returns false if it must stop first. */
static bool import_pending(struct formula *formula, struct span clause) {
  if (is_satisfied(formula, clause)) return true;
  if (watch__is_known_lemma(formula, clause)) {
    if (!wake_clause(formula, clause, FOR_ASSUMPTION)) return false;
    formula->engine.stats.known_lemmas++;
    watch__import_clause(formula, clause, AS_LEMMA);
    return true;
  }
  literal owner = watch__extensible_literal(formula, clause);
  if (owner != NO_LITERAL) {
    if (!wake_clause(formula, clause, FOR_ASSUMPTION)) return false;
    if (watch__extend_definition(formula, clause, owner)) return true;
  }
  watch__finish_extension(formula);
  if (clause.size == 1 && watch__retire_guard(formula, clause.at[0])) return true;
  if (!wake_clause(formula, clause, FOR_REQUIREMENT)) return false;
  watch__import_clause(formula, clause, AS_REQUIREMENT);
  return true;
}

/* The inner literal of a pending one, or NO_LITERAL if it has none yet. */
static literal pending_inner(const struct formula *formula, size_t offset) {
  literal lit = formula->pending.at[offset];
  if (lit == NO_LITERAL || node_of(formula, lit)->state != NODE_AWAKE) return NO_LITERAL;
  return inner_literal(formula, lit);
}

/* In a large formula each literal misses the cache three times in a row: at its node, at its
 * variable, and at the end of its watch list. So each is prefetched a stride before the next. */
static ALWAYS_INLINE void prefetch_beyond(const struct formula *formula, size_t offset) {
  enum { STRIDE = 12 };
  const struct engine *engine = &formula->engine;
  if (offset + 3 * STRIDE >= formula->pending.size) return;
  literal lit = formula->pending.at[offset + 3 * STRIDE];
  if (lit != NO_LITERAL) PREFETCH(node_of(formula, lit));
  lit = pending_inner(formula, offset + 2 * STRIDE);
  if (lit != NO_LITERAL) {
    PREFETCH(&engine->watches.lists[lit]);
    PREFETCH(&engine->trail.values[lit]);
    PREFETCH(&engine->marks[lit]);
    PREFETCH(&engine->info[variable_of(lit)]);
  }
  lit = pending_inner(formula, offset + STRIDE);
  if (lit != NO_LITERAL)
    PREFETCH(watches_of(&engine->watches, lit) + engine->watches.lists[lit].watches);
}

static void empty_buffer(struct memory *memory, word_vector *buffer) {
  buffer->size = 0;
  if (buffer->room > MAX_KEPT_WORDS) RELEASE(memory, *buffer);
}

static bool import_all_pending(struct formula *formula) {
  struct engine *engine = &formula->engine;
  while (formula->next_pending < formula->pending.size && !engine->refuted) {
    if (must_stop(engine)) return false;
    struct span clause = ended_clause(formula->pending.at + formula->next_pending);
    for (uint32_t i = 0; i <= clause.size; i++) prefetch_beyond(formula, formula->next_pending + i);
    if (!import_pending(formula, clause)) return false;
    formula->next_pending += clause.size + 1;
    engine->stats.ticks++;
  }
  watch__finish_extension(formula);
  formula->next_pending = 0;
  empty_buffer(&engine->memory, &formula->pending);
  return true;
}

/* What a stopped solve has left comes first, so there may be two batches. */
bool watch__take_in(struct formula *formula) {
  struct engine *engine = &formula->engine;
  if (formula->has_empty_clause) {
    watch__import_clause(formula, (struct span){NULL, 0}, AS_REQUIREMENT);
    return true;
  }
  if (!watch__finish_descent(formula) || !import_all_pending(formula)) return false;
  watch__tidy_definitions(formula);
  while ((formula->staged.size || formula->fresh.size) && !engine->refuted) {
    if (!watch__peel(formula) || !import_all_pending(formula)) return false;
  }
  if (engine->refuted) return true;
  if (!watch__take_in_constraints(formula) || !watch__link_readers(formula)) return false;
  watch__reclaim_nodes(formula);
  return true;
}

uint64_t watch__additions(const struct formula *formula) {
  const struct domains *domains = domains_of(&formula->engine);
  uint64_t count = (uint64_t)formula->staged.size + formula->fresh.size + formula->sums.size;
  if (domains)
    count += domains->integers.size + domains->constraints.size + domains->disjunctions.size;
  return count;
}
