/* Makes, counts and releases solvers. */
#include "watchmc/solvers.h"

void solvers_start(struct solvers *solvers, const struct invocation *invocation) {
  *solvers = (struct solvers){.invocation = invocation, .lock = lock_new()};
  solvers->first = solvers_take(solvers);
}

void *solvers_take(struct solvers *solvers) {
  lock_take(solvers->lock);
  void *solver = solvers->first;
  solvers->first = NULL;
  if (!solver) solver = command_new_solver(solvers->invocation, solvers->made++);
  lock_give_back(solvers->lock);
  return solver;
}

void solvers_give_back(struct solvers *solvers, void *solver) {
  solver_check(solver);
  lock_take(solvers->lock);
  solver_add_to_tally(solver, &solvers->tally);
  solvers->ticks += solver_ticks(solver);
  lock_give_back(solvers->lock);
  solver_release(solver);
}

void solvers_finish(struct solvers *solvers) {
  if (solvers->first) solver_release(solvers_take(solvers));
  lock_free(solvers->lock);
}
