/* Deals out the turns of a race to the threads: see race.h. */
#include "watchmc/core/race.h"

#include "common/memory.h"
#include "common/stop.h"

#include <stdlib.h>

/* A solver repeats some work after each stop. Turns grow with the ticks that a task has had, so in
 * the end they are long enough for any step of it. */
enum { MIN_TURN_TICKS = 100000, TICKS_PER_TURN_TICK = 16 };

/* The first ticks are spent on one thread. So small models always get the same answer. */
enum { TICKS_ALONE = 2000000 };

/* After so many ticks, the shares are halfway from the early to the late ones. */
static const double HALFWAY_TICKS = 7e7;

/* The share of a task while it sets `is_promising`. */
static const double PROMISING_SHARE = 0.6;

enum runner_status { RUNNER_READY, RUNNER_RUNNING, RUNNER_WAITING, RUNNER_FINISHED };

/* A task, with what the race knows of it. */
struct runner {
  const struct entry *entry;
  struct task task;
  void *state; /* or null, before its first turn and after its last */
  enum runner_status status;
  double clock;
};

/* ---- Runners ---- */

void race_start(struct race *race, struct board *board) {
  *race = (struct race){.board = board, .lock = lock_new(), .alone = true};
}

void race_enter(struct race *race, const struct entry *entry) {
  struct board *board = race->board;
  for (size_t index = 0; index < (entry->for_each_goal ? board->goal_count : 1); index++) {
    struct runner *runner = allocate_zeroed(1, sizeof *runner);
    *runner = (struct runner){
        .entry = entry,
        .clock = entry->delay,
        .task = {.board = board, .goal = entry->for_each_goal ? &board->goals[index] : NULL}};
    APPEND(&race->runners, runner);
  }
}

static void release_state(struct runner *runner) {
  if (runner->state) runner->entry->engine->release(runner->state);
  runner->state = NULL;
}

void race_leave_cone(struct race *race) {
  for (size_t index = 0; index < race->runners.count; index++) {
    struct runner *runner = race->runners.items[index];
    if (runner->entry->keeps_own_cone) continue;
    release_state(runner);
    runner->status = RUNNER_READY;
  }
}

void race_release(struct race *race) {
  for (size_t index = 0; index < race->runners.count; index++) {
    release_state(race->runners.items[index]);
    free(race->runners.items[index]);
  }
  free(race->runners.items);
  lock_free(race->lock);
}

/* ---- A turn, without the lock ---- */

static uint64_t turn_ticks(const struct race *race, const struct runner *runner) {
  if (race->runners.count == 1) return ENDLESS_TICKS;
  if (runner->task.ticks == 0 && runner->entry->first_turn > 0) return runner->entry->first_turn;
  return MIN_TURN_TICKS + runner->task.ticks / TICKS_PER_TURN_TICK;
}

static enum turn give_turn(const struct race *race, struct runner *runner) {
  const struct engine *engine = runner->entry->engine;
  struct task *task = &runner->task;
  task->turn_start = task->ticks;
  task->turn_end = task->ticks + turn_ticks(race, runner);
  enum turn turn = TURN_LAST;
  if (!task->goal || !task->goal->decided) {
    if (!runner->state) runner->state = engine->start(task);
    turn = engine->take_turn(runner->state);
  }
  if (turn == TURN_LAST) release_state(runner);
  board_count(task->board, engine->ticks_count, task->ticks - task->turn_start);
  return turn;
}

/* ---- Choosing, with the lock ---- */

/* A task that works for all goals has the share of each. */
static double share_of(const struct race *race, const struct runner *runner) {
  const struct entry *entry = runner->entry;
  double age = (double)race->ticks / HALFWAY_TICKS, earliness = 1 / (1 + age * age);
  double share = earliness * entry->early_share + (1 - earliness) * entry->late_share;
  if (runner->task.is_promising) share = PROMISING_SHARE;
  size_t goals = race->board->open_goals;
  return entry->for_each_goal || goals == 0 ? share : share * (double)goals;
}

static struct runner *furthest_behind(const struct race *race) {
  struct runner *chosen = NULL;
  for (size_t index = 0; index < race->runners.count; index++) {
    struct runner *runner = race->runners.items[index];
    if (runner->status == RUNNER_READY && (!chosen || runner->clock < chosen->clock))
      chosen = runner;
  }
  return chosen;
}

static void wake_waiting(struct race *race) {
  for (size_t index = 0; index < race->runners.count; index++)
    if (race->runners.items[index]->status == RUNNER_WAITING)
      race->runners.items[index]->status = RUNNER_READY;
}

static void run(struct race *race, struct runner *runner) {
  uint64_t useful_turns_before = race->useful_turns;
  runner->status = RUNNER_RUNNING;
  race->running++;
  lock_give_back(race->lock);
  enum turn turn = give_turn(race, runner);
  lock_take(race->lock);
  race->running--;

  uint64_t spent = runner->task.ticks - runner->task.turn_start;
  runner->clock += (double)spent / share_of(race, runner);
  race->ticks += spent;
  if (turn == TURN_WAITING) {
    /* What it waits for may have come during its turn. */
    runner->status = race->useful_turns == useful_turns_before ? RUNNER_WAITING : RUNNER_READY;
  } else {
    runner->status = turn == TURN_LAST ? RUNNER_FINISHED : RUNNER_READY;
    race->useful_turns++;
    wake_waiting(race);
  }
  lock_wake_all(race->lock);
}

static bool is_over(const struct race *race) {
  return race->board->open_goals == 0 || race->board->has_offer || stop_requested();
}

static bool wants_threads(const struct race *race) {
  return race->alone && race->ticks >= TICKS_ALONE;
}

static void *work(void *context) {
  struct race *race = context;
  lock_take(race->lock);
  while (!is_over(race) && !wants_threads(race)) {
    struct runner *runner = furthest_behind(race);
    if (runner)
      run(race, runner);
    else if (race->running > 0)
      lock_wait(race->lock);
    else
      break;
  }
  lock_give_back(race->lock);
  return NULL;
}

void race_run(struct race *race) {
  if (race->alone) work(race);
  if (is_over(race) || !furthest_behind(race)) return;
  race->alone = false;
  size_t threads = threads_count_processors();
  if (threads > race->runners.count) threads = race->runners.count;
  if (threads > race->board->inquiry->lineup.threads)
    threads = (size_t)race->board->inquiry->lineup.threads;
  threads_run(threads, work, race);
}
