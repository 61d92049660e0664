/* Makes, counts and releases solvers. */
#include "watchmc/solvers.h"

void solvers_start(struct solvers *solvers, const struct invocation *invocation) {
  *solvers = (struct solvers){.invocation = invocation};
  solvers->first = solvers_take(solvers);
}

void *solvers_take(struct solvers *solvers) {
  void *first = solvers->first;
  solvers->first = NULL;
  return first ? first : command_new_solver(solvers->invocation, solvers->made++);
}

void solvers_give_back(struct solvers *solvers, void *solver) {
  solver_check(solver);
  solver_add_to_tally(solver, &solvers->tally);
  solver_release(solver);
}

void solvers_finish(struct solvers *solvers) {
  if (solvers->first) solver_release(solvers_take(solvers));
}
