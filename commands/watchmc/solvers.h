/* Makes the solvers of a run. It gives each the options of the command line and files of its own,
 * and sums their statistics. Any thread may take and give back. */
#ifndef SOLVERS_H
#define SOLVERS_H

#include "common/command.h"
#include "common/solver.h"
#include "watchmc/core/threads.h"

struct solvers {
  const struct invocation *invocation;
  void *first; /* until it is taken */
  size_t made;
  uint64_t ticks; /* of those that were given back */
  struct lock *lock;
  struct tally tally; /* of those that were given back; the owner frees its items */
};

/* Makes the first solver at once, so that a bad option is reported before the model is read. */
void solvers_start(struct solvers *solvers, const struct invocation *invocation);

/* A solver from ipasir_init, without clauses. */
void *solvers_take(struct solvers *solvers);

/* Releases a solver, and dies if it had failed. */
void solvers_give_back(struct solvers *solvers, void *solver);

void solvers_finish(struct solvers *solvers);

#endif
