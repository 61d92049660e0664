/* Keeps the frames: a solver for each, and the lemmas. A new lemma evicts those it subsumes. */
#include "watchmc/ic3/state.h"

#include "common/memory.h"

#include <stdlib.h>

/* ---- Frames ---- */

static void encode_reset(watch_solver *solver, const struct signals *latches) {
  for (size_t index = 0; index < latches->count; index++) {
    const struct signal *latch = &latches->items[index];
    if (latch->reset != RESET_FREE)
      encode_unit(solver, latch->reset == RESET_ONE ? latch->literal : literal_not(latch->literal));
  }
}

void open_frame(struct ic3 *ic3) {
  struct frame frame = {.solver = solvers_take(ic3->solvers)};
  watch_set_terminate(frame.solver, ic3->search->context, ic3->search->should_stop);
  encode_cells(frame.solver, &ic3->netlist);
  encode_constraints(frame.solver, ic3->circuit);
  if (ic3->frames.count == 0) encode_reset(frame.solver, &ic3->circuit->latches);
  APPEND(&ic3->frames, frame);
  ic3->statistics->frames++;
}

void release_frames(struct ic3 *ic3) {
  for (size_t level = 0; level < ic3->frames.count; level++) {
    struct frame *frame = &ic3->frames.items[level];
    solvers_give_back(ic3->solvers, frame->solver);
    release_obligations(&frame->obligations);
    free(frame->lemmas.items);
    free(frame->clauses.items);
  }
  free(ic3->frames.items);
  for (size_t index = 0; index < ic3->all_lemmas.count; index++) {
    struct lemma *lemma = ic3->all_lemmas.items[index];
    free(lemma->cube.items);
    free(lemma->obstacle);
    free(lemma);
  }
  free(ic3->all_lemmas.items);
}

/* ---- Subsumption ---- */

static size_t count_marked(const struct ic3 *ic3, const struct literals *cube) {
  size_t marked = 0;
  for (size_t index = 0; index < cube->count; index++) marked += ic3->marked[cube->items[index]];
  return marked;
}

const struct lemma *find_lemma(struct ic3 *ic3, size_t level, const struct literals *cube) {
  const struct lemmas *lemmas = &ic3->frames.items[level].lemmas;
  if (lemmas->count == 0) return NULL;
  uint64_t signature = literals_signature(cube);
  const struct lemma *found = NULL;
  literals_mark(cube, ic3->marked, true);
  for (size_t index = 0; index < lemmas->count && !found; index++) {
    const struct lemma *lemma = lemmas->items[index];
    if (!(lemma->signature & ~signature) && count_marked(ic3, &lemma->cube) == lemma->cube.count)
      found = lemma;
  }
  literals_mark(cube, ic3->marked, false);
  return found;
}

static void forget_obstacle(struct lemma *lemma) {
  free(lemma->obstacle);
  lemma->obstacle = NULL;
}

/* Removes the lemmas of a level that the new one, whose literals are marked, subsumes. Returns
 * whether one of them was equal to it. */
static bool remove_subsumed(struct ic3 *ic3, size_t level, const struct lemma *lemma) {
  struct lemmas *lemmas = &ic3->frames.items[level].lemmas;
  bool found_equal = false;
  size_t kept = 0;
  for (size_t index = 0; index < lemmas->count; index++) {
    struct lemma *old = lemmas->items[index];
    if (lemma->signature & ~old->signature || count_marked(ic3, &old->cube) < lemma->cube.count) {
      lemmas->items[kept++] = old;
      continue;
    }
    found_equal |= old->cube.count == lemma->cube.count;
    old->subsumed = old != lemma;
    forget_obstacle(old);
  }
  lemmas->count = kept;
  return found_equal;
}

/* ---- Lemmas ---- */

/* Works down from the lemma's level, as far as the first frame that has it already. */
static void install_lemma(struct ic3 *ic3, size_t level, struct lemma *lemma) {
  struct clause *clause = &ic3->clause;
  encode_negation(clause, &lemma->cube);
  literals_mark(&lemma->cube, ic3->marked, true);
  for (size_t below = level; below > 0 && !remove_subsumed(ic3, below, lemma); below--) {
    struct frame *frame = &ic3->frames.items[below];
    watch_add_clause(frame->solver, clause->items, clause->count);
    APPEND(&frame->clauses, lemma);
  }
  literals_mark(&lemma->cube, ic3->marked, false);
  APPEND(&ic3->frames.items[level].lemmas, lemma);
}

void add_lemma(struct ic3 *ic3, size_t level, const struct literals *cube) {
  struct lemma *lemma = allocate_zeroed(1, sizeof *lemma);
  literals_copy(&lemma->cube, cube);
  lemma->signature = literals_signature(cube);
  APPEND(&ic3->all_lemmas, lemma);
  install_lemma(ic3, level, lemma);
  ic3->statistics->lemmas++;
}

void promote_lemma(struct ic3 *ic3, size_t level, struct lemma *lemma,
                   const struct literals *cube) {
  if (cube->count < lemma->cube.count)
    add_lemma(ic3, level + 1, cube);
  else
    install_lemma(ic3, level + 1, lemma);
}
