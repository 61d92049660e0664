/* What an engine is given and what it hands back.
 *
 * An engine only reads the cone, keeps no global state and prints nothing, so several can work on
 * one cone at the same time, each with its own struct search. */
#ifndef ENGINE_H
#define ENGINE_H

#include "watchmc/cone.h"
#include "watchmc/trace.h"

/* The values are the exit statuses. */
enum verdict { VERDICT_UNKNOWN = 0, VERDICT_UNSAFE = 10 };

struct search {
  const struct cone *cone;
  void *solver;                     /* from ipasir_init, without clauses */
  int (*should_stop)(void *search); /* asked often; non-zero ends the search */

  uint64_t depths_cleared;     /* there is no counterexample at any depth below this */
  struct trace counterexample; /* after VERDICT_UNSAFE: a run of the cone, to be released */
};

/* Bounded model checking through IPASIR alone: tries the depths 0 to `bound` in turn, so that a
 * counterexample is a shortest one. */
enum verdict bmc_search(struct search *search, uint64_t bound);

#endif
