/* The board: what the engines of one inquiry share, and the place where they hand in what they
 * find.
 *
 * A property is one of the inquiry's bad states, and has the same index in the cone. A goal is what
 * gets a verdict: all the properties together, or each by itself.
 *
 * Any thread may read the atomic members. The cone changes only while no engine runs. */
#ifndef BOARD_H
#define BOARD_H

#include "watchmc/core/cone.h"
#include "watchmc/core/counts.h"
#include "watchmc/core/proof.h"

#include <stdatomic.h>

struct goal {
  size_t first, count;           /* its properties */
  _Atomic size_t depths_cleared; /* there is no counterexample at any depth below this */
  atomic_bool decided;
  atomic_bool defies_abstraction; /* the thorough IC3 gave up, so the quick one gets more time */
};

/* What merging proposes in place of the board's cone: a smaller one with the same runs, and the
 * equalities that show it. */
struct offer {
  struct cone cone;
  struct literals equalities;
  size_t latches, gates; /* how many of each the equalities replace */
};

struct board {
  const struct inquiry *inquiry;
  struct solvers *solvers;
  struct cone cone;

  struct goal *goals;
  size_t goal_count;
  _Atomic size_t open_goals;
  atomic_bool *proved; /* by property */
  _Atomic uint64_t counts[COUNTS];

  /* While there is an offer, the engines wind down, to start again on its cone. */
  atomic_bool has_offer;
  struct offer offer;

  struct lock *lock;      /* for the lemmas, the console and the inquiry's callback */
  struct literals lemmas; /* clauses over the cone's latches that hold in every reachable state */

  struct lock *proof_lock; /* for the next two; taken before `lock` */
  struct proof proof;
  size_t checked_layers;
};

void board_start(struct board *board, const struct inquiry *inquiry, struct solvers *solvers);

/* Reports the goals that are still open as unknown, adds to the counts, and frees everything. */
void board_finish(struct board *board, struct engine_counts *counts);

static inline struct goal *board_goal_of(const struct board *board, size_t property) {
  return &board->goals[board->inquiry->together ? 0 : property];
}

/* A property's literal in the cone. */
static inline uint32_t board_bad(const struct board *board, size_t property) {
  return board->cone.circuit.bad_states.items[property].literal;
}

static inline void board_count(struct board *board, enum count count, uint64_t amount) {
  atomic_fetch_add_explicit(&board->counts[count], amount, memory_order_relaxed);
}

/* Notes that a goal has no counterexample at the depths below this. */
void board_clear_depths(struct goal *goal, size_t depths);

/* Replays a run of the cone on the model, and reports it. Dies unless the goal fails in it. */
void board_refute(struct board *board, struct goal *goal, const struct trace *trace);

/* Gives the finding its goal's index and depths and hands it out, unless the goal is decided. */
void board_report(struct board *board, struct goal *goal, struct finding finding);

_Noreturn void board_die_of_bug(const char *symptom);

#endif
