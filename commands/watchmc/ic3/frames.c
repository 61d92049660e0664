/* Keeps the frames: a solver for each, and the lemmas. A new lemma evicts those it subsumes. */
#include "watchmc/ic3/state.h"

#include "common/memory.h"

#include <stdlib.h>

/* ---- Solvers ---- */

static void encode_reset(watch_solver *solver, const struct signals *latches) {
  for (size_t index = 0; index < latches->count; index++) {
    const struct signal *latch = &latches->items[index];
    if (latch->reset != RESET_FREE)
      encode_unit(solver, latch->reset == RESET_ONE ? latch->literal : literal_not(latch->literal));
  }
}

watch_solver *new_step_solver(struct ic3 *ic3) {
  enum { TICKS_PER_OPERAND = 4 };
  watch_solver *solver = task_take_solver(ic3->task);
  encode_cells(solver, &ic3->netlist);
  encode_constraints(solver, ic3->circuit);
  for (size_t index = 0; index < ic3->facts.count; index++)
    encode_unit(solver, ic3->facts.items[index]);
  ic3->task->ticks += TICKS_PER_OPERAND * ic3->netlist.operands.count;
  return solver;
}

void exclude_cube(struct ic3 *ic3, watch_solver *solver, const struct literals *cube) {
  encode_negation(&ic3->clause, cube);
  watch_add_clause(solver, ic3->clause.items, ic3->clause.count);
}

static void load_frame(struct ic3 *ic3, size_t level) {
  struct frame *frame = &ic3->frames.items[level];
  frame->solver = new_step_solver(ic3);
  frame->facts_seen = ic3->facts.count;
  frame->clauses_seen = frame->clauses.count;
  frame->clauses_loaded = 0;
  if (level == 0) encode_reset(frame->solver, &ic3->circuit->latches);
  for (size_t above = last_level(ic3); level > 0 && above >= level; above--) {
    const struct lemmas *lemmas = &ic3->frames.items[above].lemmas;
    for (size_t index = 0; index < lemmas->count; index++)
      exclude_cube(ic3, frame->solver, &lemmas->items[index]->cube);
    frame->clauses_loaded += lemmas->count;
  }
}

static void unload_frame(struct ic3 *ic3, struct frame *frame) {
  if (frame->solver) solvers_give_back(ic3->task->board->solvers, frame->solver);
  frame->solver = NULL;
}

/* A solver cannot drop a clause, so it is replaced when too many of its own are subsumed. */
static bool is_stale(const struct ic3 *ic3, size_t level) {
  enum { MIN_SLACK = 100, OPERANDS_PER_CLAUSE = 8 };
  size_t live = 0;
  for (size_t above = level; above <= last_level(ic3); above++)
    live += ic3->frames.items[above].lemmas.count;
  size_t slack = MIN_SLACK + live / 2 + ic3->netlist.operands.count / OPERANDS_PER_CLAUSE;
  return ic3->frames.items[level].clauses_loaded > live + slack;
}

watch_solver *frame_solver(struct ic3 *ic3, size_t level) {
  struct frame *frame = &ic3->frames.items[level];
  if (frame->clauses_seen < frame->clauses.count && is_stale(ic3, level)) unload_frame(ic3, frame);
  if (!frame->solver) load_frame(ic3, level);
  while (frame->facts_seen < ic3->facts.count)
    encode_unit(frame->solver, ic3->facts.items[frame->facts_seen++]);
  while (frame->clauses_seen < frame->clauses.count) {
    const struct lemma *lemma = frame->clauses.items[frame->clauses_seen++];
    if (lemma->subsumed) continue;
    exclude_cube(ic3, frame->solver, &lemma->cube);
    frame->clauses_loaded++;
  }
  return frame->solver;
}

void unload_frames(struct ic3 *ic3) {
  for (size_t level = 0; level < ic3->frames.count; level++)
    unload_frame(ic3, &ic3->frames.items[level]);
}

/* ---- Frames ---- */

void open_frame(struct ic3 *ic3) {
  APPEND(&ic3->frames, (struct frame){0});
  count_event(ic3, COUNT_IC3_FRAMES);
}

void release_frames(struct ic3 *ic3) {
  unload_frames(ic3);
  for (size_t level = 0; level < ic3->frames.count; level++) {
    struct frame *frame = &ic3->frames.items[level];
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

enum { LEMMAS_PER_TICK = 8 };

static size_t count_marked(const struct ic3 *ic3, const struct literals *cube) {
  size_t marked = 0;
  for (size_t index = 0; index < cube->count; index++) marked += ic3->marked[cube->items[index]];
  return marked;
}

const struct lemma *find_lemma(struct ic3 *ic3, size_t level, const struct literals *cube) {
  const struct lemmas *lemmas = &ic3->frames.items[level].lemmas;
  if (lemmas->count == 0) return NULL;
  ic3->task->ticks += lemmas->count / LEMMAS_PER_TICK;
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

/* Removes the lemmas of a level that the new one, whose literals are marked, subsumes. Returns
 * whether one of them was equal to it. */
static bool remove_subsumed(struct ic3 *ic3, size_t level, struct lemma *lemma) {
  struct lemmas *lemmas = &ic3->frames.items[level].lemmas;
  bool found_equal = false;
  ic3->task->ticks += lemmas->count / LEMMAS_PER_TICK;
  size_t kept = 0;
  for (size_t index = 0; index < lemmas->count; index++) {
    struct lemma *old = lemmas->items[index];
    if (lemma->signature & ~old->signature || count_marked(ic3, &old->cube) < lemma->cube.count) {
      lemmas->items[kept++] = old;
      continue;
    }
    old->subsumed = old->cube.count > lemma->cube.count;
    old->replaced = old != lemma;
    found_equal |= !old->subsumed;
    lemma->shared |= old->shared && !old->subsumed;
    forget_obstacle(old);
  }
  lemmas->count = kept;
  return found_equal;
}

/* ---- Lemmas ---- */

/* Works down from the lemma's level, as far as the first frame that has it already. */
static void install_lemma(struct ic3 *ic3, size_t level, struct lemma *lemma) {
  literals_mark(&lemma->cube, ic3->marked, true);
  for (size_t below = level; below > 0 && !remove_subsumed(ic3, below, lemma); below--)
    APPEND(&ic3->frames.items[below].clauses, lemma);
  literals_mark(&lemma->cube, ic3->marked, false);
  APPEND(&ic3->frames.items[level].lemmas, lemma);
}

struct lemma *add_lemma(struct ic3 *ic3, size_t level, const struct literals *cube) {
  struct lemma *lemma = allocate_zeroed(1, sizeof *lemma);
  literals_copy(&lemma->cube, cube);
  lemma->signature = literals_signature(cube);
  APPEND(&ic3->all_lemmas, lemma);
  install_lemma(ic3, level, lemma);
  count_event(ic3, COUNT_IC3_LEMMAS);
  return lemma;
}

void promote_lemma(struct ic3 *ic3, size_t level, struct lemma *lemma,
                   const struct literals *cube) {
  if (cube->count < lemma->cube.count)
    add_lemma(ic3, level + 1, cube);
  else
    install_lemma(ic3, level + 1, lemma);
}
