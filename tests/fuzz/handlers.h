/* The judge's state, and one handler for each kind of step. A handler makes the calls and returns
 * null, or what is wrong.
 *
 * The solver gets the script's numbers; all that the judge keeps is in identities. To the oracle,
 * temporary clauses hang on a guard that their solve assumes and the next one releases. */
#ifndef FUZZ_HANDLERS_H
#define FUZZ_HANDLERS_H

#include "fuzz/answer.h"
#include "fuzz/identities.h"
#include "fuzz/judge.h"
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

  /* What the next solve will be about. */
  struct literals clauses, assumptions;
  int32_t next_guard;
  bool has_budget;
  int32_t polls_before_stop;
  bool was_told_to_stop;

  int32_t max_learned_length;
  struct literals learned;
};

typedef const char *step_handler(struct judge *judge, const struct step *step);

/* requests.c: before a solve. */
step_handler run_option, run_add, run_clause, run_temporary, run_assume, run_release;
step_handler run_prefer, run_unprefer;
step_handler run_conflicts, run_ticks, run_interrupt, run_learn, run_starve, run_clone;

/* Notes that a literal is true for good. */
void judge_release(struct judge *judge, int32_t identity);

/* replies.c: solving, and after it. */
step_handler run_solve, run_value, run_model, run_fixed, run_core, run_minimize;

#endif
