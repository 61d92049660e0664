/* The state of peeling (peel.c), which lasts from a stopped solve to the next. */
#ifndef WATCH_FORMULA_PEELER_H
#define WATCH_FORMULA_PEELER_H

#include "util/literal.h"

struct formula;

enum peeling_stage { NOT_PEELING, COUNTING_CLAUSES, LISTING_CLAUSES, PEELING_GATES, PEELING_ANY };

/* A clause is named by its offset among the staged literals. */
struct occurrence_range {
  uint32_t start, size; /* in `occurrences`; may include clauses that are taken */
  uint32_t remaining;
};

/* It works on a batch: the clauses and fresh nodes that there were when it began. Those nodes are
 * the candidates. They are ranked by name, and each holds its `rank`. */
struct peeler {
  struct formula *formula; /* these three are set anew by each solve */
  const literal *staged;
  uint8_t *signs; /* by node: scratch space, with a bit for each sign */

  enum peeling_stage stage;
  uint32_t words, candidates;             /* of the batch */
  uint32_t next;                          /* the clause or the rank at which the stage goes on */
  VECTOR(struct occurrence_range) ranges; /* by candidate literal */
  word_vector occurrences;
  word_vector
      taken; /* a bit for each staged word: the clause that starts there is in a definition */
  VECTOR(uint8_t) waiting; /* by candidate: is due to be tried */
  word_vector retries;
  uint64_t failures; /* of the kind that PATIENCE is for */
  uint64_t limit;    /* in ticks: keeps peeling linear, whatever the clauses */
};

#endif
