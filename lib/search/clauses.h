/* Adds and deletes clauses, and keeps watches, counts and the proof in step.
 *
 * A learned binary clause counts as irredundant: it is cheap and is never dropped. */
#ifndef WATCH_SEARCH_CLAUSES_H
#define WATCH_SEARCH_CLAUSES_H

#include "search/arena.h"

struct engine;

struct clause_counts {
  size_t binary, irredundant, learned; /* the last two count the clauses in the arena */
  uint32_t cleaned_units;              /* no clause holds the root literals before this position */
  uint64_t last_cleaning;              /* in ticks */

  /* A stopped solve may leave watches missing, and the next one begins by putting them back. */
  bool unwatched;           /* all are missing: see search/unwatched.h */
  clause_ref next_to_watch; /* the first clause that lacks its watches, or NO_CLAUSE */
};

/* clauses.c */

/* Tell the proof, if there is one, of a clause that follows by propagation, or is gone. */
void watch__prove(struct engine *engine, const literal *literals, uint32_t size);
void watch__unprove(struct engine *engine, const literal *literals, uint32_t size);

/* Notes, and proves, that the clauses are unsatisfiable. */
void watch__refute(struct engine *engine);

/* At the root: proves and assigns a unit that may already be true or false. Does not propagate. */
void watch__derive_unit(struct engine *engine, literal lit);

/* These take clauses that the proof already has, and watch their first two literals. */
void watch__attach_binary(struct engine *engine, literal a, literal b);
clause_ref watch__attach_irredundant(struct engine *engine, const literal *literals, uint32_t size);
clause_ref watch__attach_learned(struct engine *engine, const literal *literals, uint32_t size,
                                 uint32_t glue);

/* Marks the clause as garbage. Its watches must go, by watch__detach or a collection, before the
 * next propagation. watch__withdraw_clause leaves it in the proof. */
void watch__delete_clause(struct engine *engine, clause_ref ref);
void watch__withdraw_clause(struct engine *engine, clause_ref ref);

/* Both delete a binary clause, but watch__forget_binary leaves its two lists to the caller. */
void watch__delete_binary(struct engine *engine, literal a, literal b);
void watch__forget_binary(struct engine *engine, literal a, literal b);

/* Puts or removes the two watches of a clause in the arena. */
void watch__reattach(struct engine *engine, clause_ref ref);
void watch__detach(struct engine *engine, clause_ref ref);

/* Proves a subset of two or more of the clause's literals, and puts it in the clause's place. The
 * watches are left to the caller. */
void watch__strengthen_clause(struct engine *engine, clause_ref ref, const literal *literals,
                              uint32_t size);

/* Notes that elimination should look at these variables again. */
void watch__touch(struct engine *engine, const literal *literals, uint32_t size);

/* collect.c */

/* Compacts the arena, at any level. Clauses of two literals leave it for the watches. */
void watch__collect(struct engine *engine);

/* The same for an arena none of whose clauses is watched: it watches them all. */
void watch__collect_unwatched(struct engine *engine);

/* If the solve must stop, both leave some clauses unwatched. This goes on with those, and tells
 * whether all are watched now. */
bool watch__finish_collection(struct engine *engine);

/* clean.c */

/* Whether enough has been searched since the last cleaning to pay for taking out new units. */
bool watch__cleaning_due(const struct engine *engine);

/* At a propagated root: deletes satisfied clauses and false literals. */
void watch__clean(struct engine *engine);

#endif
