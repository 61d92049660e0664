/* What peel.c and resolvents.c share. `by_sign` are a candidate's clauses, positive ones first. */
#ifndef WATCH_FORMULA_PEEL_H
#define WATCH_FORMULA_PEEL_H

#include "formula/formula.h"

static inline bool is_taken(const struct peeler *peeler, uint32_t clause) {
  return peeler->taken.at[clause / 32] >> clause % 32 & 1;
}

static inline bool is_candidate(const struct peeler *peeler, literal lit) {
  return node_of(peeler->formula, lit)->state == NODE_FRESH;
}

static inline struct occurrence_range *range_of(const struct peeler *peeler, literal lit) {
  uint32_t rank = node_of(peeler->formula, lit)->rank;
  return &peeler->ranges.at[negated_if(positive(rank), is_negative(lit))];
}

/* The clauses of a candidate literal that are not taken. */
static inline struct span remaining_clauses(struct peeler *peeler, literal lit) {
  struct occurrence_range *range = range_of(peeler, lit);
  uint32_t *clauses = peeler->occurrences.at + range->start;
  if (range->size > range->remaining) {
    range->size = 0;
    for (uint32_t i = 0; range->size < range->remaining; i++)
      if (!is_taken(peeler, clauses[i])) clauses[range->size++] = clauses[i];
  }
  return (struct span){clauses, range->size};
}

bool watch__signs_clash(struct peeler *peeler, variable node, const struct span by_sign[2]);

/* Whether every resolvent is a tautology, or is subsumed by a clause that remains. */
bool watch__resolvents_vanish(struct peeler *peeler, variable node, const struct span by_sign[2]);

/* Whether no candidate in the clauses has a higher rank. */
bool watch__is_highest(struct peeler *peeler, uint32_t rank, const struct span by_sign[2]);

/* Whether each variable of the clauses occurs in them with both signs. */
bool watch__looks_like_gate(struct peeler *peeler, const struct span by_sign[2]);

#endif
