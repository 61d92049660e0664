/* What an engine is, and how it keeps time.
 *
 * An engine at work on a board is a task. It works in turns, which are measured in ticks, and must
 * be able to go on where it left off, on any thread. It keeps no global state and prints
 * nothing. */
#ifndef ENGINE_H
#define ENGINE_H

#include "watchmc/core/board.h"

/* More ticks than any run has, with room to add to them. */
#define ENDLESS_TICKS (UINT64_MAX / 16)

enum turn {
  TURN_USED,    /* it wants another */
  TURN_WAITING, /* it can do nothing until another task has had one */
  TURN_LAST
};

struct task;

struct engine {
  void *(*start)(struct task *task); /* returns the state */
  enum turn (*take_turn)(void *state);
  void (*release)(void *state);
  enum count ticks_count; /* the statistic that its ticks are added to */
};

extern const struct engine BMC_ENGINE, QUICK_IC3_ENGINE, THOROUGH_IC3_ENGINE, INDUCTION_ENGINE,
    MERGE_ENGINE, SIMULATION_ENGINE, EXPLORATION_ENGINE;

struct task {
  struct board *board;
  struct goal *goal;   /* the one that it works on, or null if it works on all */
  uint64_t ticks;      /* so far; an engine adds those that it spends outside its solves */
  uint64_t turn_start; /* the ticks at which this turn began */
  uint64_t turn_end;
  bool is_promising; /* an engine sets this while it deserves a much larger share */

  /* Of the solve under way. */
  void *solver;
  uint64_t solver_limit;
};

/* Whether the task's goals are decided, the cone is about to change, or the command must stop. It
 * also keeps the status line up to date. */
bool task_is_stopped(struct task *task);

/* An engine asks this often, and ends its turn if so. */
bool task_must_yield(struct task *task);

/* A solver from ipasir_init, for task_solve. It goes back to the board's solvers. */
void *task_take_solver(struct task *task);

/* Like ipasir_solve, but counts the ticks, and returns 0 once the task's ticks reach `limit` or it
 * is stopped. */
int task_solve(struct task *task, void *solver, uint64_t limit);

#endif
