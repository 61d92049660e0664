/* Runs watch_optimize, and reports its progress as the competitions ask. */
#include "watchsat/optimum.h"

#include "common/solver.h"
#include "watchsat/answer.h"

static int print_objective(void *solver) {
  console_erase_status();
  printf("o %s\n", watch_objective_text(solver));
  answer_flush();
  return 0;
}

watch_result optimum_find(struct job *job, watch_goal goal, const struct opb_sum *objective) {
  watch_result result =
      watch_optimize(job->solver, goal, objective->literals.items, objective->coefficients.items,
                     objective->literals.count, job->solver, print_objective);
  solver_check(job->solver);
  answer_print_result(result);
  return result;
}
