/* Runs a script without judging it, and notes all that the solver says, so that two runs can be
 * compared. It refuses no allocation: files and clones take some, which would shift the count. */
#ifndef FUZZ_TRANSCRIPT_H
#define FUZZ_TRANSCRIPT_H

#include "fuzz/calls.h"
#include "support/numbering.h"

#include <watch.h>

struct transcript {
  FILE *calls;     /* gets what the log of calls should say; may be null */
  bool is_refuted; /* a solve found the clauses unsatisfiable without any assumption */

  /* Null, or where the solver writes its own account of the calls. With it, `calls` also gets the
   * temporary clauses, whose guards follow the highest variable, and whole models and cores. */
  FILE *account;
  int32_t highest_variable;

  /* Results, values, cores, learned clauses and statistics, in the order in which they came. */
  struct literals replies;
};

void transcribe(const struct script *script, watch_solver *solver, struct transcript *transcript);

/* ---- The same, step by step ---- */

struct scribe {
  watch_solver *solver;
  struct transcript *transcript;
  struct numbering mentioned;
  struct literals assumptions, last_assumptions;
  struct literals released;
  struct labels labels;
  int32_t models_before_stop;
  int32_t guards, next_guard, last_guard;
  int32_t polls_before_stop; /* negative for never */
  int32_t max_learned_length;
  bool listens;
  watch_result last_result; /* of a solve, a simplification or a propagation */
};

void scribe_init(struct scribe *scribe, watch_solver *solver, struct transcript *transcript);
void scribe_run_step(struct scribe *scribe, const struct step *step);

/* For a solver that has another scribe's callbacks. */
void scribe_set_callbacks(struct scribe *scribe);

/* Notes the statistics, and frees all but the solver and the transcript. */
void scribe_finish(struct scribe *scribe);

#endif
