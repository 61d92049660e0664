/* The rows that a proof has been told of. prove.c says why they are kept. */
#ifndef WATCH_PARITY_PROVE_H
#define WATCH_PARITY_PROVE_H

#include "search/engine.h"

/* On a bounded check whose search explains 2,077 different rows, four times as many would save a
 * tenth of the lemmas. */
enum { MAX_PROVED_ROWS = 128 };

/* A term of a sum. Its name and prefix are literals of steps, where 0 means false. */
struct proof_term {
  variable var;
  step_literal name, prefix; /* the latter is the sum of the terms up to this one */
};

typedef VECTOR(struct proof_term) proof_terms;

/* The proof has the definitions of its prefixes, and its fact: the clause that says that the last
 * prefix is `odd`, or one of the conditions true. */
struct proved_row {
  uint64_t fingerprint; /* of its summands */
  uint64_t last_use;    /* in requests, or 0 if there is no row here */
  word_vector summands; /* equations */
  literal_vector conditions;
  proof_terms terms; /* in rising order */
  bool odd;
};

/* All zero until a proof has been told of a row. */
struct row_proofs {
  struct proved_row rows[MAX_PROVED_ROWS];
  uint64_t requests;

  /* What the next row is derived from: rows by their index, and equations. */
  word_vector earlier, equations;
  bool *is_missing; /* by equation: the rows chosen so far differ in it from the next */
};

static inline size_t fact_size(const struct proved_row *row) {
  return row->conditions.size + (row->terms.size > 0);
}

static inline step_literal fact_literal(const struct engine *engine, const struct proved_row *row,
                                        size_t index) {
  if (index < row->conditions.size) return inner_step_literal(engine, row->conditions.at[index]);
  return row->odd ? LAST(row->terms).prefix : -LAST(row->terms).prefix;
}

/* sums.c */

/* Names the row's terms, defines their prefixes, and derives its fact. */
void watch__derive_row(struct engine *engine, struct proved_row *row);
void watch__delete_row(struct engine *engine, const struct proved_row *row);

#endif
