/* What IC3 takes from the board, and what it gives to it.
 *
 * Most lemmas hold only for some steps from reset. Those that hold for ever are worth sharing
 * before the proof is complete: they can make a property k-inductive, and serve the IC3s of other
 * goals. */
#include "watchmc/ic3/state.h"

#include "common/memory.h"
#include "watchmc/proof/claims.h"

#include <stdlib.h>

/* ---- The cone ---- */

static uint32_t add_or(struct circuit *circuit, uint32_t left, uint32_t right) {
  struct gate gate = {.literal = literal_of(circuit_nodes(circuit)),
                      .left = literal_not(left),
                      .right = literal_not(right)};
  APPEND(&circuit->gates, gate);
  return literal_not(gate.literal);
}

static void watch_property(struct ic3 *ic3, size_t property, struct literals *bad) {
  APPEND(&ic3->watched, (uint32_t)property);
  APPEND(bad, board_bad(ic3->task->board, property));
}

void extract_own_cone(struct ic3 *ic3) {
  const struct board *board = ic3->task->board;
  const struct goal *goal = ic3->task->goal;
  const struct circuit *whole = &board->cone.circuit;
  struct literals bad = {0};
  for (size_t index = 0; index < goal->count; index++)
    watch_property(ic3, goal->first + index, &bad);
  bool *computable = cone_mark(whole, bad.items, bad.count);
  for (size_t index = 0; index < whole->gates.count; index++) {
    const struct gate *gate = &whole->gates.items[index];
    computable[literal_node(gate->literal)] =
        computable[literal_node(gate->left)] && computable[literal_node(gate->right)];
  }
  for (size_t property = 0; property < board->inquiry->count; property++)
    if (board_goal_of(board, property) != goal &&
        computable[literal_node(board_bad(board, property))])
      watch_property(ic3, property, &bad);
  cone_extract(&ic3->cone, whole, bad.items, bad.count);
  free(computable);
  free(bad.items);
  ic3->task->ticks += circuit_nodes(whole);

  struct circuit *circuit = &ic3->cone.circuit;
  ic3->bad = circuit->bad_states.items[0].literal;
  for (size_t index = 1; index < goal->count; index++)
    ic3->bad = add_or(circuit, ic3->bad, circuit->bad_states.items[index].literal);
  APPEND(&circuit->bad_states, (struct signal){.literal = ic3->bad});
}

/* ---- Taking ---- */

static void read_properties(struct ic3 *ic3) {
  size_t known = ic3->facts.count;
  for (size_t index = 0; index < ic3->watched.count; index++) {
    uint32_t *property = &ic3->watched.items[index];
    if (*property == CLAUSE_END || !ic3->task->board->proved[*property]) continue;
    *property = CLAUSE_END;
    APPEND(&ic3->facts, literal_not(ic3->circuit->bad_states.items[index].literal));
  }
  for (size_t index = 0; ic3->facts.count > known && index < ic3->all_lemmas.count; index++)
    forget_obstacle(ic3->all_lemmas.items[index]);
}

/* A lemma about a latch outside the cone is left out. */
static void read_lemmas(struct ic3 *ic3) {
  struct literals clauses = {0}, cube = {0};
  board_read_lemmas(ic3->task->board, &ic3->lemmas_read, &clauses);
  bool inside = true;
  for (size_t index = 0; index < clauses.count; index++) {
    uint32_t literal = clauses.items[index];
    if (literal != CLAUSE_END) {
      inside = inside && cone_find(&ic3->cone, literal, &literal);
      APPEND(&cube, literal_not(literal));
      continue;
    }
    if (inside && !find_lemma(ic3, last_level(ic3), &cube))
      add_lemma(ic3, last_level(ic3), &cube)->shared = true;
    cube.count = 0;
    inside = true;
  }
  free(clauses.items);
  free(cube.items);
}

void read_board(struct ic3 *ic3) {
  read_properties(ic3);
  if (last_level(ic3) > 0) read_lemmas(ic3);
}

/* ---- Giving ---- */

static void hand_in_lemmas(struct ic3 *ic3, const struct lemmas *lemmas) {
  struct literals clauses = {0};
  for (size_t index = 0; index < lemmas->count; index++) {
    struct lemma *lemma = lemmas->items[index];
    if (lemma->shared) continue;
    lemma->shared = true;
    for (size_t place = 0; place < lemma->cube.count; place++)
      APPEND(&clauses, literal_not(lemma->cube.items[place]));
    APPEND(&clauses, CLAUSE_END);
  }
  cone_widen_clauses(&ic3->cone, &clauses);
  board_add_lemmas(ic3->task->board, &clauses);
  free(clauses.items);
}

static void list_lemmas_from(const struct ic3 *ic3, size_t level, struct lemmas *list) {
  for (; level <= last_level(ic3); level++) {
    const struct lemmas *lemmas = &ic3->frames.items[level].lemmas;
    for (size_t index = 0; index < lemmas->count; index++) APPEND(list, lemmas->items[index]);
  }
}

void hand_in_invariant(struct ic3 *ic3, size_t level) {
  struct lemmas lemmas = {0};
  list_lemmas_from(ic3, level, &lemmas);
  hand_in_lemmas(ic3, &lemmas);
  free(lemmas.items);

  const struct goal *goal = ic3->task->goal;
  struct literals properties = {0};
  for (size_t index = 0; index < goal->count; index++)
    APPEND(&properties, (uint32_t)(goal->first + index));
  board_prove(ic3->task->board, &properties, 0, &(struct step_pairs){0});
  free(properties.items);
}

/* Drops the lemmas that a step from all of them can break, and returns how many of the rest are
 * new. If it drops none, they are inductive. */
static size_t drop_breakable(struct ic3 *ic3, struct lemmas *lemmas) {
  watch_solver *solver = new_step_solver(ic3);
  for (size_t index = 0; index < lemmas->count; index++)
    exclude_cube(ic3, solver, &lemmas->items[index]->cube);
  size_t kept = 0, unshared = 0;
  for (size_t index = 0; index < lemmas->count; index++) {
    struct lemma *lemma = lemmas->items[index];
    if (!lemma->shared && find_step_in(ic3, solver, &lemma->cube) != WATCH_UNSAT) continue;
    lemmas->items[kept++] = lemma;
    unshared += !lemma->shared;
  }
  lemmas->count = kept;
  solvers_give_back(ic3->task->board->solvers, solver);
  return unshared;
}

void share_lemmas(struct ic3 *ic3) {
  /* An attempt may take a tenth of the ticks so far, and the next waits twenty times as long. */
  enum { MIN_TICKS = 300000, TICKS_PER_SHARING_TICK = 20 };
  struct task *task = ic3->task;
  uint64_t start = task->ticks;
  if (start < MIN_TICKS || start < ic3->next_sharing_ticks) return;

  struct lemmas lemmas = {0};
  list_lemmas_from(ic3, last_level(ic3), &lemmas);
  for (size_t count = lemmas.count; count > 0 && task->ticks - start < start / 10;
       count = lemmas.count) {
    size_t unshared = drop_breakable(ic3, &lemmas);
    if (unshared == 0) break;
    if (lemmas.count < count) continue;
    hand_in_lemmas(ic3, &lemmas);
    board_count(task->board, COUNT_IC3_SHARED_LEMMAS, unshared);
    break;
  }
  free(lemmas.items);
  ic3->next_sharing_ticks = task->ticks + TICKS_PER_SHARING_TICK * (task->ticks - start);
}
