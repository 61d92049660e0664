/* Occurrence lists: for each literal, all the irredundant clauses that hold it.
 *
 * They borrow the watch lists, so the engine is unwatched while they are in use. The blocker's
 * place holds the clause's signature, a bit for each of its variables, which settles most
 * subsumption tests without opening the clause. Deleted clauses stay in a list until it is next
 * fetched. */
#ifndef WATCH_SIMPLIFY_OCCURRENCES_H
#define WATCH_SIMPLIFY_OCCURRENCES_H

#include "search/unwatched.h"

struct occurrences {
  struct engine *engine;
  uint32_t *counts;       /* by literal: its live clauses */
  uint32_t applied_units; /* the clauses hold no literal from before this place on the trail */
  word_vector changed;    /* clauses added or strengthened, for the caller to take */
  word_vector thinned;    /* variables that lost a clause, for the caller to take */
  literal_vector scratch;

  bool laid_out;   /* while they are being opened: all clauses have been counted */
  clause_ref next; /* and this is the next to count or to connect; NO_CLAUSE once they are open */
};

struct occurrence_list {
  const struct watch *at;
  uint32_t size;
};

static inline uint32_t signature_of(struct span clause) {
  uint32_t signature = 0;
  for (uint32_t i = 0; i < clause.size; i++)
    signature |= UINT32_C(1) << variable_of(clause.at[i]) % 32;
  return signature;
}

/* With deleted clauses. Adding a clause invalidates it. */
static inline struct occurrence_list raw_occurrences(const struct occurrences *occurrences,
                                                     literal lit) {
  const struct watches *watches = &occurrences->engine->watches;
  return (struct occurrence_list){watches_of(watches, lit), watches->lists[lit].watches};
}

static inline uint32_t variable_count(const struct occurrences *occurrences, variable var) {
  return occurrences->counts[positive(var)] + occurrences->counts[negated(positive(var))];
}

/* Starts from zero. Returns false if the solve must stop first; the next call then goes on. */
bool watch__open_occurrences(struct occurrences *occurrences, struct engine *engine);
void watch__close_occurrences(struct occurrences *occurrences, struct engine *engine);

/* Without deleted clauses. Adding a clause invalidates it. */
struct occurrence_list watch__occurrences(struct occurrences *occurrences, literal lit);

/* Proves and adds a clause of any size. A unit is only assigned. */
void watch__add_occurring(struct occurrences *occurrences, const literal *literals, uint32_t size);

/* Deletes a clause; `withdraw` leaves it in the proof. */
void watch__delete_occurring(struct occurrences *occurrences, clause_ref ref);
void watch__withdraw_occurring(struct occurrences *occurrences, clause_ref ref);

/* Takes out a literal without which the clause still follows by propagation. */
void watch__drop_literal(struct occurrences *occurrences, clause_ref ref, literal lit);

/* Takes all assigned literals out of the clauses. If the solve must stop first, the next call
 * goes on. */
void watch__apply_units(struct occurrences *occurrences);

#endif
