/* Runs watch_optimize, and reports its progress as the competitions ask. */
#include "watchsat/optimum.h"

#include "common/solver.h"
#include "watchsat/answer.h"

/* The bound may move thousands of times, so it gets a line only after this much work since the
 * last. An easy problem gets none. */
enum { TICKS_PER_BOUND_LINE = 20000 };

struct progress {
  watch_solver *solver;
  watch_goal goal;
  bool has_new_bound;
  uint64_t ticks; /* at the last line */
};

static void print_new_bound(struct progress *progress) {
  if (!progress->has_new_bound) return;
  console_erase_status();
  printf("c %s bound %s\n", progress->goal == WATCH_MINIMIZE ? "lower" : "upper",
         watch_objective_bound_text(progress->solver));
  answer_flush();
  progress->has_new_bound = false;
  progress->ticks = watch_get_statistic(progress->solver, "ticks");
}

static void print_bound_if_due(struct progress *progress) {
  if (watch_get_statistic(progress->solver, "ticks") - progress->ticks >= TICKS_PER_BOUND_LINE)
    print_new_bound(progress);
}

static void note_bound(void *context) {
  struct progress *progress = context;
  progress->has_new_bound = true;
  print_bound_if_due(progress);
}

static int print_objective(void *context) {
  struct progress *progress = context;
  print_bound_if_due(progress);
  console_erase_status();
  printf("o %s\n", watch_objective_text(progress->solver));
  answer_flush();
  return 0;
}

watch_result optimum_find(struct job *job, watch_goal goal, const struct opb_sum *objective) {
  struct progress progress = {.solver = job->solver, .goal = goal};
  watch_set_bound_callback(job->solver, &progress, note_bound);
  watch_result result =
      watch_optimize(job->solver, goal, objective->literals.items, objective->coefficients.items,
                     objective->literals.count, &progress, print_objective);
  watch_set_bound_callback(job->solver, NULL, NULL);
  if (result == WATCH_SAT) print_new_bound(&progress);
  solver_check(job->solver);
  answer_print_result(result);
  return result;
}
