/* What an engine is given and what it hands back.
 *
 * An engine only reads the cone, keeps no global state and prints nothing, so several can work on
 * one cone at the same time, each with its own struct search. */
#ifndef ENGINE_H
#define ENGINE_H

#include "watchmc/cone.h"
#include "watchmc/engines.h"
#include "watchmc/invariant.h"
#include "watchmc/trace.h"

struct search {
  const struct cone *cone;
  int (*should_stop)(void *context); /* asked often; non-zero ends the search */
  void *context;

  /* There is no counterexample at any depth below this. Other threads may read it. */
  _Atomic size_t depths_cleared;
  enum verdict verdict;
  struct trace counterexample; /* after VERDICT_UNSAFE: a run of the cone */
  struct invariant invariant;  /* after VERDICT_SAFE: over the latches of the cone */
};

#endif
