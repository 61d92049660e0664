/* IC3's propagation phase: pushes lemmas to later frames.
 *
 * Most pushes fail, and would fail again in the next round. So a lemma remembers the state that
 * prevented its push (the counterexample to propagation, here "obstacle"), and is not tried again
 * while its frame still has that state. */
#include "watchmc/ic3/state.h"

#include "common/memory.h"

#include <limits.h>
#include <stdlib.h>

/* ---- Obstacles ---- */

static void remember_obstacle(const struct ic3 *ic3, const struct frame *frame,
                              struct lemma *lemma) {
  const struct signals *latches = &ic3->circuit->latches;
  free(lemma->obstacle);
  lemma->obstacle = allocate_zeroed(latches->count / CHAR_BIT + 1, 1);
  lemma->obstacle_checked = frame->clauses.count;
  for (size_t index = 0; index < latches->count; index++)
    if (holds_in_model(frame->solver, latches->items[index].literal))
      lemma->obstacle[index / CHAR_BIT] |= (uint8_t)(1U << index % CHAR_BIT);
}

void forget_obstacle(struct lemma *lemma) {
  free(lemma->obstacle);
  lemma->obstacle = NULL;
}

static bool includes_state(const struct ic3 *ic3, const struct literals *cube,
                           const uint8_t *state) {
  for (size_t index = 0; index < cube->count; index++) {
    size_t latch = circuit_latch_index(ic3->circuit, cube->items[index]);
    bool value = state[latch / CHAR_BIT] >> latch % CHAR_BIT & 1;
    if (value == literal_negated(cube->items[index])) return false;
  }
  return true;
}

static bool is_still_obstructed(const struct ic3 *ic3, const struct frame *frame,
                                struct lemma *lemma) {
  if (!lemma->obstacle) return false;
  for (; lemma->obstacle_checked < frame->clauses.count; lemma->obstacle_checked++)
    if (includes_state(ic3, &frame->clauses.items[lemma->obstacle_checked]->cube, lemma->obstacle))
      return false;
  return true;
}

/* ---- Pushing ---- */

static void push_lemma(struct ic3 *ic3, size_t level, struct lemma *lemma) {
  const struct frame *frame = &ic3->frames.items[level];
  if (lemma->shared) {
    promote_lemma(ic3, level, lemma, &lemma->cube);
    return;
  }
  if (is_still_obstructed(ic3, frame, lemma)) {
    count_event(ic3, COUNT_IC3_SKIPPED_PUSHES);
    return;
  }
  struct literals cube = {0};
  literals_copy(&cube, &lemma->cube);
  literals_sort(&cube, ic3->activity);
  watch_result result = find_step_into(ic3, level + 1, &cube);
  if (result == WATCH_SAT) remember_obstacle(ic3, frame, lemma);
  if (result == WATCH_UNSAT) {
    shrink_to_core(ic3, level + 1, &cube);
    promote_lemma(ic3, level, lemma, &cube);
    count_event(ic3, COUNT_IC3_PUSHES);
  }
  free(cube.items);
}

/* Works on a copy of the list, since a push removes lemmas from it. False if the turn has ended. */
static bool push_level(struct ic3 *ic3, size_t level) {
  const struct lemmas *lemmas = &ic3->frames.items[level].lemmas;
  struct lemmas waiting = {0};
  for (size_t index = 0; index < lemmas->count; index++) APPEND(&waiting, lemmas->items[index]);
  size_t done = 0;
  for (; done < waiting.count && !must_yield(ic3); done++)
    if (!waiting.items[done]->replaced) push_lemma(ic3, level, waiting.items[done]);
  free(waiting.items);
  return done == waiting.count && !ic3->stopped;
}

size_t push_lemmas(struct ic3 *ic3) {
  for (; ic3->pushing_level < last_level(ic3); ic3->pushing_level++) {
    if (!push_level(ic3, ic3->pushing_level)) return 0;
    if (ic3->frames.items[ic3->pushing_level].lemmas.count == 0) return ic3->pushing_level;
  }
  ic3->pushing_level = 0;
  return 0;
}
