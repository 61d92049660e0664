/* Bounded model checking (BMC), through IPASIR alone. It tries the depths in turn, so a
 * counterexample is a shortest one.
 *
 * One solver serves all depths and all goals: each query assumes a bad state in one step, and what
 * the solver learned in one helps in the next. Each goal has a depth of its own, and the one that
 * has had the fewest ticks goes next, so a hard goal does not hold the others up. */
#include "watchmc/core/engine.h"

#include "common/memory.h"
#include "watchmc/core/unroll.h"

#include <ipasir.h>
#include <stdlib.h>

struct progress {
  size_t depth;
  int32_t bad; /* the goal's literal at that depth, or 0 until it is encoded */
  uint64_t ticks;
};

struct bmc {
  struct task *task;
  struct unrolling unrolling;
  uint64_t bound;            /* the last depth to try */
  struct progress *progress; /* by goal */

  /* By step: a literal that switches on the constraints up to it, or 0 if they are on for good. */
  struct {
    int32_t *items;
    size_t count, capacity;
  } guards;
};

/* ---- One query ---- */

/* A constraint holds in every step up to and including the bad one. It must not bind a goal that is
 * still at a lower depth, since the constraints may end a run that has failed already. */
static void add_constraints(struct bmc *bmc, size_t depth) {
  struct unrolling *unrolling = &bmc->unrolling;
  bool guarded = bmc->task->board->goal_count > 1 && unrolling->circuit->constraints.count > 0;
  for (size_t step = bmc->guards.count; step <= depth; step++) {
    int32_t guard = guarded ? unrolling_new_variable(unrolling) : 0;
    unrolling_add_constraints(unrolling, step, guard);
    if (guarded && step > 0)
      unrolling_add_clause(unrolling, (int32_t[]){-guard, bmc->guards.items[step - 1], 0});
    APPEND(&bmc->guards, guard);
  }
}

/* After a stop it adds nothing, so that the solver can resume. */
static int solve_depth(struct bmc *bmc, const struct goal *goal, struct progress *progress,
                       uint64_t limit) {
  struct unrolling *unrolling = &bmc->unrolling;
  if (!progress->bad) {
    add_constraints(bmc, progress->depth);
    progress->bad =
        unrolling_encode_any(unrolling, progress->depth,
                             unrolling->circuit->bad_states.items + goal->first, goal->count);
    bmc->task->ticks += unrolling_take_ticks(unrolling);
  }
  /* Another engine may have cleared this depth already. */
  if (progress->depth < goal->depths_cleared) return UNSATISFIABLE;
  int32_t guard = bmc->guards.items[progress->depth];
  if (guard) ipasir_assume(unrolling->solver, guard);
  ipasir_assume(unrolling->solver, progress->bad);
  return task_solve(bmc->task, unrolling->solver, limit);
}

/* Adds that the goal is not bad at this depth. That is implied, but simplifies deeper queries. */
static void go_deeper(struct bmc *bmc, struct goal *goal, struct progress *progress) {
  unrolling_add_clause(&bmc->unrolling,
                       (int32_t[]){-progress->bad, -bmc->guards.items[progress->depth], 0});
  progress->bad = 0;
  board_clear_depths(goal, ++progress->depth);
}

static void hand_in_counterexample(struct bmc *bmc, struct goal *goal, size_t depth) {
  struct trace trace;
  unrolling_read_trace(&bmc->unrolling, depth + 1, &trace);
  board_refute(bmc->task->board, goal, &trace);
  trace_release(&trace);
}

/* ---- Turns ---- */

static bool has_work(const struct bmc *bmc, size_t index) {
  return !bmc->task->board->goals[index].decided && bmc->progress[index].depth <= bmc->bound;
}

static void work_on_goal(struct bmc *bmc, size_t index) {
  enum { MIN_SLICE_TICKS = 2000, TICKS_PER_SLICE_TICK = 4 };
  struct task *task = bmc->task;
  struct goal *goal = &task->board->goals[index];
  struct progress *progress = &bmc->progress[index];
  uint64_t start = task->ticks;
  uint64_t limit = start + MIN_SLICE_TICKS + progress->ticks / TICKS_PER_SLICE_TICK;
  if (task->board->open_goals == 1 || limit > task->turn_end) limit = task->turn_end;
  /* A solver need not call back during a solve that is easy, so ask between solves too. */
  while (has_work(bmc, index) && task->ticks < limit && !task_is_stopped(task)) {
    int result = solve_depth(bmc, goal, progress, limit);
    if (result == UNSATISFIABLE) go_deeper(bmc, goal, progress);
    if (result == SATISFIABLE) hand_in_counterexample(bmc, goal, progress->depth);
  }
  progress->ticks += task->ticks - start;
}

static enum turn take_turn(void *state) {
  struct bmc *bmc = state;
  size_t goals = bmc->task->board->goal_count;
  while (!task_must_yield(bmc->task)) {
    size_t chosen = goals;
    for (size_t index = 0; index < goals; index++)
      if (has_work(bmc, index) &&
          (chosen == goals || bmc->progress[index].ticks < bmc->progress[chosen].ticks))
        chosen = index;
    if (chosen == goals) return TURN_LAST;
    work_on_goal(bmc, chosen);
  }
  return TURN_USED;
}

static void *start(struct task *task) {
  const struct board *board = task->board;
  const struct circuit *circuit = &board->cone.circuit;
  struct bmc *bmc = allocate_zeroed(1, sizeof *bmc);
  /* Without latches, every depth asks the same question. */
  *bmc = (struct bmc){.task = task,
                      .bound = circuit->latches.count > 0 ? board->inquiry->lineup.bound : 0,
                      .progress = allocate_zeroed(board->goal_count, sizeof *bmc->progress)};
  unrolling_start(&bmc->unrolling, circuit, task_take_solver(task));
  return bmc;
}

static void release(void *state) {
  struct bmc *bmc = state;
  solvers_give_back(bmc->task->board->solvers, bmc->unrolling.solver);
  unrolling_release(&bmc->unrolling);
  free(bmc->progress);
  free(bmc->guards.items);
  free(bmc);
}

const struct engine BMC_ENGINE = {start, take_turn, release, COUNT_BMC_TICKS};
