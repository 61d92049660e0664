/* The library's loop with ternary clauses in the lists of all three literals. Such a clause is
 * never opened and its entries never move; the arena keeps it only to serve as a reason.
 *
 * The entries share the part of a list that the library has for binary clauses. That part holds the
 * number of ternary clauses, then those, and then the binary ones. */
#include "variant.h"

enum { TERNARY = 3 };

struct ternary {
  literal others[2];
  clause_ref ref;
};

static void push_word(struct engine *engine, literal lit, uint32_t word) {
  watch__push_binary(&engine->memory, &engine->watches, lit, word);
}

static void attach_ternary(struct engine *engine, const literal *literals) {
  clause_ref ref = watch__arena_add(&engine->memory, &engine->arena, literals, TERNARY);
  for (int i = 0; i < TERNARY; i++) {
    push_word(engine, literals[i], literals[(i + 1) % TERNARY]);
    push_word(engine, literals[i], literals[(i + 2) % TERNARY]);
    push_word(engine, literals[i], ref);
    binaries_of(&engine->watches, literals[i])[0]++;
  }
}

static void load_ternaries(struct runner *runner, const struct clause_list *frozen) {
  struct engine *engine = runner->engine;
  for (literal lit = 0; lit < literal_count(engine); lit++) push_word(engine, lit, 0);
  struct span clause;
  for (size_t offset = 0; take_clause(frozen, &offset, &clause);)
    if (clause.size == TERNARY) attach_ternary(engine, clause.at);
  for (size_t offset = 0; take_clause(frozen, &offset, &clause);)
    if (clause.size != TERNARY) attach_clause(engine, clause);
  watch__tidy_pool(&engine->memory, &engine->watches, literal_count(engine));
}

static ALWAYS_INLINE bool visit_short_clauses(struct propagator *p, literal falsified) {
  struct engine *engine = engine_in(p);
  const truth *values = p->scanner.values;
  const uint32_t *words = binaries_of(&engine->watches, falsified);
  const literal *binaries_end = words + engine->watches.lists[falsified].binaries;
  const struct ternary *ternary = (const struct ternary *)(words + 1);
  const struct ternary *ternaries_end = ternary + words[0];
  for (const literal *other = (const literal *)ternaries_end; other != binaries_end; other++) {
    if (needs_no_visit(values[*other])) continue;
    if (UNLIKELY(values[*other] == IS_FALSE)) return false;
    imply(engine, *other, binary_reason(falsified));
  }
  for (; ternary != ternaries_end; ternary++) {
    int sum = values[ternary->others[0]] + values[ternary->others[1]];
    if (sum >= 0) continue; /* one of the two is true, or neither is false */
    if (UNLIKELY(sum == 2 * IS_FALSE)) return false;
    imply(engine, ternary->others[values[ternary->others[0]] == IS_FALSE], ternary->ref);
  }
  return true;
}

static ALWAYS_INLINE bool step_with_ternaries(struct propagator *p) {
  literal falsified = take_falsified(engine_in(p));
  return visit_short_clauses(p, falsified) && visit_watches(p, scan_circular, falsified);
}

/* Visits longer clauses only while no literal waits for its short ones. Goes on to a fixed point.
 */
static ALWAYS_INLINE bool step_short_first(struct propagator *p) {
  struct engine *engine = engine_in(p);
  const struct trail *trail = &engine->trail;
  for (uint32_t next = trail->propagated; next < trail->size; next++) {
    while (trail->propagated < trail->size)
      if (!visit_short_clauses(p, take_falsified(engine))) return false;
    if (!visit_watches(p, scan_circular, negated(trail->literals[next]))) return false;
    if (UNLIKELY(engine->scanning.waiting.size)) watch__place_deferred_watches(engine);
  }
  return true;
}

INSTANTIATE_VARIANT(step_with_ternaries)
INSTANTIATE_VARIANT(step_short_first)

const struct loop ternary_loops[] = {VARIANT_LOOP("ternary", load_ternaries, step_with_ternaries),
                                     VARIANT_LOOP("short-first", load_ternaries, step_short_first),
                                     {0}};
