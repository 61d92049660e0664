/* The tests that peeling puts to the clauses of a candidate. */
#include "formula/peel.h"

enum { MAX_SUBSUMER_CANDIDATES = 128 };

static void charge_literals(struct peeler *peeler, uint32_t clause, const literal *end) {
  peeler->formula->engine.stats.ticks += (uint64_t)(end - (peeler->staged + clause)) / 16;
}

static void mark_clause(struct peeler *peeler, uint32_t clause) {
  const literal *lit = peeler->staged + clause;
  for (; *lit != NO_LITERAL; lit++) peeler->signs[variable_of(*lit)] |= (uint8_t)sign_set(*lit);
  charge_literals(peeler, clause, lit);
}

static void unmark_clause(struct peeler *peeler, uint32_t clause) {
  for (const literal *lit = peeler->staged + clause; *lit != NO_LITERAL; lit++)
    peeler->signs[variable_of(*lit)] = 0;
}

static bool clashes_with_marks(struct peeler *peeler, uint32_t clause, variable pivot) {
  const literal *lit = peeler->staged + clause;
  while (*lit != NO_LITERAL && (variable_of(*lit) == pivot ||
                                !(peeler->signs[variable_of(*lit)] & sign_set(negated(*lit)))))
    lit++;
  charge_literals(peeler, clause, lit);
  return *lit != NO_LITERAL;
}

static bool lies_in_marks(struct peeler *peeler, uint32_t clause, variable pivot) {
  const literal *lit = peeler->staged + clause;
  while (*lit != NO_LITERAL && variable_of(*lit) != pivot &&
         peeler->signs[variable_of(*lit)] & sign_set(*lit))
    lit++;
  charge_literals(peeler, clause, lit);
  return *lit == NO_LITERAL;
}

/* Looks for a clause whose literals are all marked, among the occurrences of those literals of
 * `clause` whose number of clauses is in the given range. */
static bool has_subset_through(struct peeler *peeler, uint32_t clause, variable pivot,
                               uint32_t fewest, uint32_t most) {
  for (const literal *lit = peeler->staged + clause; *lit != NO_LITERAL; lit++) {
    if (!is_candidate(peeler, *lit) || variable_of(*lit) == pivot) continue;
    uint32_t count = range_of(peeler, *lit)->remaining;
    if (count < fewest || count > most) continue;
    if (peeler->formula->engine.stats.ticks >= peeler->limit ||
        stop_is_overdue(&peeler->formula->engine))
      return false;
    struct span others = remaining_clauses(peeler, *lit);
    peeler->formula->engine.stats.ticks += 1 + others.size / 2;
    for (uint32_t i = 0; i < others.size; i++)
      if (others.at[i] != clause && lies_in_marks(peeler, others.at[i], pivot)) return true;
  }
  return false;
}

/* Whether a remaining clause subsumes the resolvent of two clauses, the first of which is marked.
 * Such resolvents are what variable elimination leaves between gates that shared an input. Rare
 * literals are tried first. */
static bool resolvent_is_subsumed(struct peeler *peeler, uint32_t marked, uint32_t other,
                                  variable pivot) {
  mark_clause(peeler, other);
  bool subsumed = false;
  for (uint32_t fewest = 1, most = 8; !subsumed && most <= MAX_SUBSUMER_CANDIDATES;
       fewest = most + 1, most *= 4)
    subsumed = has_subset_through(peeler, marked, pivot, fewest, most) ||
               has_subset_through(peeler, other, pivot, fewest, most);
  unmark_clause(peeler, other);
  mark_clause(peeler, marked);
  return subsumed;
}

/* Whether some resolvent is a tautology, as in any gate. This is far cheaper to ask than whether
 * one is subsumed, and most variables outside circuits fail it. */
bool watch__signs_clash(struct peeler *peeler, variable node, const struct span by_sign[2]) {
  for (uint32_t i = 0; i < by_sign[0].size; i++) mark_clause(peeler, by_sign[0].at[i]);
  bool clash = false;
  for (uint32_t i = 0; !clash && i < by_sign[1].size; i++)
    clash = clashes_with_marks(peeler, by_sign[1].at[i], node);
  for (uint32_t i = 0; i < by_sign[0].size; i++) unmark_clause(peeler, by_sign[0].at[i]);
  return clash;
}

bool watch__resolvents_vanish(struct peeler *peeler, variable node, const struct span by_sign[2]) {
  bool swap = by_sign[0].size > by_sign[1].size;
  struct span outer = by_sign[swap];
  struct span inner = by_sign[!swap];
  bool vanish = true;
  for (uint32_t i = 0; vanish && i < outer.size; i++) {
    mark_clause(peeler, outer.at[i]);
    for (uint32_t j = 0; vanish && j < inner.size; j++)
      vanish = clashes_with_marks(peeler, inner.at[j], node) ||
               resolvent_is_subsumed(peeler, outer.at[i], inner.at[j], node);
    unmark_clause(peeler, outer.at[i]);
    peeler->formula->engine.stats.ticks += 1 + inner.size / 4;
  }
  return vanish;
}

bool watch__is_highest(struct peeler *peeler, uint32_t rank, const struct span by_sign[2]) {
  for (unsigned sign = 0; sign < 2; sign++) {
    for (uint32_t i = 0; i < by_sign[sign].size; i++) {
      const literal *lit = peeler->staged + by_sign[sign].at[i];
      while (*lit != NO_LITERAL &&
             !(is_candidate(peeler, *lit) && node_of(peeler->formula, *lit)->rank > rank))
        lit++;
      charge_literals(peeler, by_sign[sign].at[i], lit);
      spend_on_item(&peeler->formula->engine, i);
      if (*lit != NO_LITERAL) return false;
    }
  }
  return true;
}

bool watch__looks_like_gate(struct peeler *peeler, const struct span by_sign[2]) {
  for (unsigned sign = 0; sign < 2; sign++)
    for (uint32_t i = 0; i < by_sign[sign].size; i++) mark_clause(peeler, by_sign[sign].at[i]);
  bool gate = true;
  for (unsigned sign = 0; sign < 2; sign++) {
    for (uint32_t i = 0; i < by_sign[sign].size; i++) {
      for (const literal *lit = peeler->staged + by_sign[sign].at[i]; *lit != NO_LITERAL; lit++) {
        uint8_t *signs = &peeler->signs[variable_of(*lit)];
        gate &= !*signs || *signs == BOTH_SIGNS;
        *signs = 0;
      }
    }
  }
  return gate;
}
