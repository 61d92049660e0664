/* Makes the solvers of a run. It gives each the options of the command line and files of its own,
 * and sums their statistics. Only the main thread calls it. */
#ifndef SOLVERS_H
#define SOLVERS_H

#include "common/command.h"
#include "common/solver.h"

struct solvers {
  const struct invocation *invocation;
  void *first; /* until it is taken */
  size_t made;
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
