/* Every step of the proof, kept in memory for cores of clauses and for interpolants.
 *
 * The guard of temporary clauses counts as a constant: true if the conclusion has its negation, and
 * otherwise false. So a temporary clause is either a plain clause or of no account. */
#ifndef WATCH_PROOF_HISTORY_H
#define WATCH_PROOF_HISTORY_H

#include "proof/live.h"

struct kept_step {
  size_t start;         /* in `words`, of its dense literals and then its antecedents' indexes */
  uint32_t size, links; /* how many of each */
  uint32_t number;      /* of an added clause, among the caller's; else 0 */
  uint32_t part;        /* of an added clause */
  uint32_t scratch;     /* 0 between calls */
};

struct history {
  watch_proof_use use;            /* or 0 if nothing is kept */
  VECTOR(struct kept_step) steps; /* a step's index is its id less one */
  word_vector words;
  uint32_t conclusion; /* the index of the latest */
  uint64_t clauses;    /* that the caller has added */

  uint32_t part, highest_part;
  word_vector next_parts; /* of the first assumptions for the next solve; the others have `part` */
  key_vector assumed;     /* the last solve's dense literals, with their parts as ranks */

  /* Results. */
  key_vector core;
  VECTOR(int32_t) inputs;
  word_vector gates, outputs;
  watch_graph graph;
};

static inline const literal *kept_literals(const struct history *history,
                                           const struct kept_step *step) {
  return history->words.at + step->start;
}

static inline const uint32_t *kept_antecedents(const struct history *history,
                                               const struct kept_step *step) {
  return history->words.at + step->start + step->size;
}

/* history.c */

/* Appends a step with the next id, whose antecedents are in the database's chain. */
void watch__keep_step(struct memory *memory, struct history *history,
                      const struct proof_database *database, watch_step_kind kind,
                      const literal_vector *clause);

/* Lists the indexes of the conclusion and of all that it depends on, in rising order. */
void watch__list_needed_steps(struct memory *memory, struct history *history, word_vector *needed);

/* The value of a guard's literal, and UNASSIGNED for any other. */
truth watch__guard_value(const struct history *history, const struct proof_database *database,
                         literal lit);

/* Whether the step adds a clause of the caller's that held in the concluded solve. */
bool watch__is_premise(const struct history *history, const struct proof_database *database,
                       const struct kept_step *step);

void watch__find_core_clauses(struct memory *memory, struct history *history,
                              const struct proof_database *database);

/* interpolate.c */

void watch__interpolate(struct memory *memory, struct history *history,
                        struct proof_database *database, uint32_t first_cut, uint32_t last_cut);

#endif
