/* The judge's state, and one handler for each kind of step. A handler makes the calls and returns
 * null, or what is wrong.
 *
 * The solver gets the script's numbers; all that the judge keeps is in identities. To the oracle,
 * temporary clauses hang on a guard that their solve assumes and the next one releases. */
#ifndef FUZZ_HANDLERS_H
#define FUZZ_HANDLERS_H

#include "fuzz/answer.h"
#include "fuzz/calls.h"
#include "fuzz/domains.h"
#include "fuzz/encoding.h"
#include "fuzz/identities.h"
#include "fuzz/judge.h"
#include "fuzz/theory.h"
#include "support/ledger.h"

struct judge {
  const struct script *script;
  watch_solver *solver;
  struct ledger ledger;
  struct verdict *verdict;
  struct answer answer;
  struct identities identities;
  struct literals released; /* true for good, and without a name */
  struct literals preferred;
  struct labels labels;
  struct domains domains;
  struct literals selectors; /* by constraint, from 1: a literal that implies it */
  struct theory theory;

  /* What the next solve will be about. */
  struct literals clauses, assumptions;
  struct encoding encoding;
  struct literals new_names; /* of values; see is_new_name in replies.c */
  int32_t next_guard;
  bool has_budget;
  int32_t polls_before_stop;
  bool was_told_to_stop;
  bool has_decision_limit;
  uint64_t decision_limit;
  struct literals introduced; /* variables that were hinted or frozen since the last solve */
  struct literals hints;      /* the last of those steps, unless a hint was cleared after it */

  struct literals frozen; /* positive, and once for each time */
  bool has_plain_model;   /* from a solve, and no constraint has come since */
  bool listens;
  struct literals told; /* all that the callback for fixed literals has got since it was set */
  size_t told_checked;

  int32_t max_learned_length;
  struct literals learned, imported;
  struct random import_random;
  bool has_wrong_glue;
};

typedef const char *step_handler(struct judge *judge, const struct step *step);

/* requests.c: before a solve. */
step_handler run_option, run_add, run_clause, run_temporary, run_assume, run_release;
step_handler run_prefer, run_unprefer;
step_handler run_conflicts, run_ticks, run_interrupt, run_starve, run_clone, run_scan;
step_handler run_theory, run_hide;

/* Notes that a literal is true for good. */
void judge_release(struct judge *judge, int32_t identity);

/* replies.c: solving, and after it. */
step_handler run_solve, run_value, run_model, run_fixed, run_core, run_minimize;

/* These go around any call that solves. Each returns null, or what is wrong. */
const char *judge_begin_solve(struct judge *judge);
const char *judge_end_solve(struct judge *judge, watch_result result);

/* Whether simplification may have made unit propagation weaker. */
bool has_dropped_clauses(watch_solver *solver);

/* Reads all variables and integers. */
const char *judge_read_model(struct judge *judge, uint64_t seed);

/* steering.c: hints, and more ways to stop. */
step_handler run_phase, run_unphase, run_decisions, run_propagations, run_signal;

/* Whether a solve that began afresh must have found the very model that the hints spell. */
bool judge_hints_bind(struct judge *judge);
const char *judge_check_hints(struct judge *judge);

/* After any call that solves. */
const char *judge_end_steering(struct judge *judge);

/* unsearched.c: the steps that simplify or propagate, and the callback for fixed literals. */
step_handler run_freeze, run_melt, run_simplify, run_propagate, run_listen;

/* After any call that solves. */
const char *judge_check_told(struct judge *judge);

/* exchange.c */
step_handler run_learn;

/* visits.c */
step_handler run_visit;

/* flips.c: the steps that change or shrink a model. */
step_handler run_flip, run_shrink;

/* constraints.c: all steps that make an integer or a constraint. */
step_handler run_constraint;

/* The step's terms, in identities. Their variables count as mentioned from the next solve on. */
struct terms judge_terms(struct judge *judge, const struct step *step);

/* searches.c: the calls that find several models. */
step_handler run_optimize, run_enumerate;

#endif
