/* IC3's blocking phase: excludes the bad states from the last frame, after first excluding their
 * predecessors from the frames below. Each such set of states is a proof obligation.
 *
 * An obligation that is blocked at one level comes back at the next, up to the last frame. That
 * finds counterexamples with many more steps than there are frames. */
#include "watchmc/ic3/state.h"

#include "common/memory.h"

#include <stdlib.h>

/* ---- Obligations ---- */

static void schedule(struct ic3 *ic3, size_t level, struct obligation *obligation) {
  struct obligations *list =
      level > last_level(ic3) ? &ic3->discharged : &ic3->frames.items[level].obligations;
  APPEND(list, obligation);
}

/* Makes an obligation of the state that a query has just found in this frame. */
static void add_obligation(struct ic3 *ic3, size_t level, const struct obligation *successor) {
  struct obligation *obligation = allocate_zeroed(1, sizeof *obligation);
  obligation->successor = successor;
  obligation->distance = successor ? successor->distance + 1 : 0;
  lift(ic3, level, successor ? &successor->cube : NULL, &obligation->cube, &obligation->inputs);
  schedule(ic3, level, obligation);
  count_event(ic3, COUNT_IC3_OBLIGATIONS);
}

static void release_obligations(struct obligations *obligations) {
  for (size_t index = 0; index < obligations->count; index++) {
    struct obligation *obligation = obligations->items[index];
    free(obligation->cube.items);
    free(obligation->inputs.items);
    free(obligation);
  }
  free(obligations->items);
  *obligations = (struct obligations){0};
}

void forget_obligations(struct ic3 *ic3) {
  for (size_t level = 0; level < ic3->frames.count; level++)
    release_obligations(&ic3->frames.items[level].obligations);
  release_obligations(&ic3->discharged);
}

/* ---- Blocking ---- */

/* If a nearby successor has been worked on often, the lemmas that block its predecessors are too
 * weak, and blocking CTGs (generalize.c) is worth its cost. */
static double difficulty_of_successors(const struct obligation *obligation) {
  enum { NEAR_SUCCESSORS = 3 };
  double difficulty = 0;
  for (unsigned count = 0; count < NEAR_SUCCESSORS && obligation->successor; count++) {
    obligation = obligation->successor;
    if (obligation->difficulty > difficulty) difficulty = obligation->difficulty;
  }
  return difficulty;
}

/* The next two return the highest level, from the given one on, with a lemma against the
 * obligation, or 0. The first looks among the known lemmas, and the second tries to learn one. */

static size_t find_blocking_level(struct ic3 *ic3, size_t level,
                                  const struct obligation *obligation) {
  for (size_t above = last_level(ic3); above >= level; above--)
    if (find_lemma(ic3, above, &obligation->cube)) return above;
  return 0;
}

static size_t try_to_block(struct ic3 *ic3, size_t level, struct obligation *obligation) {
  obligation->difficulty++;
  literals_sort(&obligation->cube, ic3->activity);
  watch_result result = find_predecessor(ic3, level, &obligation->cube);
  if (result == WATCH_SAT) add_obligation(ic3, level - 1, obligation);
  if (result != WATCH_UNSAT) return 0;
  return learn_lemma(ic3, level, &obligation->cube, difficulty_of_successors(obligation));
}

static void work_on(struct ic3 *ic3, size_t level, struct obligation *obligation) {
  static const double DIFFICULTY_KEPT_PER_LEVEL = 0.6;
  size_t blocked = find_blocking_level(ic3, level, obligation);
  if (!blocked) blocked = try_to_block(ic3, level, obligation);
  for (; level <= blocked; level++) obligation->difficulty *= DIFFICULTY_KEPT_PER_LEVEL;
  schedule(ic3, level, obligation);
}

/* Takes obligations from the lowest level first, and within a level the newest first. Returns one
 * that includes a reset state, or null if none is left or the turn has ended. */
static const struct obligation *discharge_obligations(struct ic3 *ic3) {
  for (size_t level = 0; level <= last_level(ic3);) {
    struct obligations *waiting = &ic3->frames.items[level].obligations;
    if (waiting->count == 0) {
      level++;
      continue;
    }
    struct obligation *obligation = waiting->items[waiting->count - 1];
    if (level == 0 || includes_reset(ic3, &obligation->cube)) return obligation;
    if (must_yield(ic3)) return NULL;
    waiting->count--;
    work_on(ic3, level, obligation);
    level--; /* where a new predecessor would be */
  }
  release_obligations(&ic3->discharged);
  return NULL;
}

bool block_bad_states(struct ic3 *ic3, const struct obligation **reached) {
  for (;;) {
    *reached = discharge_obligations(ic3);
    if (*reached || must_yield(ic3)) return false;
    watch_result result = find_bad_state(ic3);
    if (result != WATCH_SAT) return result == WATCH_UNSAT;
    add_obligation(ic3, last_level(ic3), NULL);
  }
}
