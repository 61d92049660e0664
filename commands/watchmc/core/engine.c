/* Stops a task's solves in time, and shows progress while they run. */
#include "watchmc/core/engine.h"

#include "common/console.h"
#include "common/stop.h"

#include <inttypes.h>
#include <ipasir.h>

/* ---- Progress ---- */

/* That of the open goal which is furthest behind. */
static size_t present_depth(const struct board *board) {
  size_t least = SIZE_MAX;
  for (size_t index = 0; index < board->goal_count; index++) {
    const struct goal *goal = &board->goals[index];
    if (!goal->decided && goal->depths_cleared < least) least = goal->depths_cleared;
  }
  return least;
}

static void show_progress(const struct task *task) {
  const struct board *board = task->board;
  const struct lineup *lineup = &board->inquiry->lineup;
  char depth[sizeof "depth 18446744073709551615"];
  snprintf(depth, sizeof depth, "depth %zu", present_depth(board));
  if (lineup->ic3)
    console_show_status("%.1f s, %s%sframe %" PRIu64 ": %" PRIu64 " lemmas, %" PRIu64 " queries",
                        stop_elapsed_seconds(), lineup->bmc ? depth : "", lineup->bmc ? ", " : "",
                        board->counts[COUNT_IC3_FRAMES], board->counts[COUNT_IC3_LEMMAS],
                        board->counts[COUNT_IC3_QUERIES]);
  else if (task->solver)
    solver_show_status(task->solver, depth);
  else if (!lineup->bmc)
    console_show_status("%.1f s, %" PRIu64 " steps", stop_elapsed_seconds(),
                        board->counts[COUNT_SIMULATION_STEPS]);
}

/* ---- Stopping ---- */

bool task_is_stopped(struct task *task) {
  struct board *board = task->board;
  if (console_is_terminal()) {
    lock_take(board->lock);
    if (board->open_goals > 0 && console_status_due()) show_progress(task);
    lock_give_back(board->lock);
  }
  return board->open_goals == 0 || board->has_offer || (task->goal && task->goal->decided) ||
         stop_requested();
}

bool task_must_yield(struct task *task) {
  return task->ticks >= task->turn_end || task_is_stopped(task);
}

static int should_stop_solve(void *context) {
  struct task *task = context;
  return solver_ticks(task->solver) >= task->solver_limit || task_is_stopped(task);
}

void *task_take_solver(struct task *task) {
  void *solver = solvers_take(task->board->solvers);
  ipasir_set_terminate(solver, task, should_stop_solve);
  return solver;
}

int task_solve(struct task *task, void *solver, uint64_t limit) {
  /* A solve gets somewhere even if encoding it has used up the turn. */
  enum { MIN_SOLVE_TICKS = 1000, TICKS_PER_CALL = 100 };
  uint64_t before = solver_ticks(solver);
  task->solver = solver;
  task->solver_limit = before + MIN_SOLVE_TICKS + (limit > task->ticks ? limit - task->ticks : 0);
  int result = ipasir_solve(solver);
  task->solver = NULL;
  task->ticks += solver_ticks(solver) - before + TICKS_PER_CALL;
  if (result != SATISFIABLE && result != UNSATISFIABLE) solver_check(solver);
  return result;
}
