/* Shares the threads among the engines until every goal is decided.
 *
 * Each task has a clock, which runs the slower the larger its share is. A thread that is free gives
 * a turn to the task whose clock is furthest behind. Clocks count ticks, so on one thread the same
 * run always takes the same course. */
#ifndef RACE_H
#define RACE_H

#include "watchmc/core/engine.h"

/* How an engine takes part. */
struct entry {
  const struct engine *engine;
  bool for_each_goal;             /* whether each goal has a task of its own */
  bool keeps_own_cone;            /* whether its tasks can go on when the board's cone changes */
  double early_share, late_share; /* of the ticks, in short runs and in long ones */
  double delay;                   /* the clock's first value, so the others go first */
  uint64_t first_turn;            /* in ticks, or 0 for the usual length */
};

struct runner;

struct race {
  struct board *board;
  struct {
    struct runner **items;
    size_t count, capacity;
  } runners;
  struct lock *lock;     /* for all below, and for the runners apart from their tasks */
  size_t running;        /* the runners that are in a turn */
  uint64_t ticks;        /* of all tasks */
  uint64_t useful_turns; /* those that did not end in TURN_WAITING */
  bool alone;            /* whether no thread has been asked for yet */
};

void race_start(struct race *race, struct board *board);

/* Among equals, the engine that entered first goes first. The entry must outlive the race. */
void race_enter(struct race *race, const struct entry *entry);

/* Returns when no goal is open, no task can go on, a stop is requested or the board has an
 * offer. */
void race_run(struct race *race);

/* Ends the tasks that depend on the board's cone. They will start again in their next turns. */
void race_leave_cone(struct race *race);

void race_release(struct race *race);

#endif
