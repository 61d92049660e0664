/* k-induction (Sheeran, Singh and Stålmarck): properties that hold in any k steps in a row also
 * hold in the next. This engine does that step; the base case is the depths that the others have
 * cleared.
 *
 * A design's assertions tend to be inductive only together, and some may be false. So at each depth
 * all open properties are candidates, and those that can fail are dropped until the rest hold up
 * one another (as in Flanagan and Leino's Houdini). Every step also has the board's lemmas and the
 * properties that have been proved. */
#include "common/memory.h"
#include "watchmc/induction/paths.h"
#include "watchmc/proof/claims.h"

#include <ipasir.h>
#include <stdlib.h>

/* What one candidate may take at first, before it is put off to the next depth. */
enum { FIRST_PATIENCE_TICKS = 30000000 };

struct induction {
  struct task *task;
  struct board *board;
  struct unrolling unrolling;
  struct paths paths;
  size_t steps; /* that are encoded: one more than the depth */

  struct literals facts; /* clauses that every step has */
  size_t lemmas_read;
  bool *is_fact, *is_refuted; /* by property */
  int32_t *guards; /* by property: switches on that it holds in the steps before the last */

  struct literals candidates; /* properties, by index */
  size_t next;                /* the candidate to try */
  size_t held;                /* how many before it, in a circle, have held since one was dropped */

  /* Where properties have verdicts of their own, a hard one is dropped for this depth. */
  uint64_t query_start, patience; /* in ticks */
  bool lost_patience; /* that happened at this depth, so the next has twice the patience */
};

static size_t depth_of(const struct induction *induction) { return induction->steps - 1; }

static bool is_open(const struct induction *induction, size_t property) {
  return !induction->is_fact[property] && !induction->is_refuted[property];
}

/* ---- Facts ---- */

/* Adds the facts from a position on to a step. All are encoded before any clause is begun. */
static void add_facts(struct induction *induction, size_t first, size_t step) {
  struct unrolling *unrolling = &induction->unrolling;
  const struct literals *facts = &induction->facts;
  for (size_t index = first; index < facts->count; index++)
    if (facts->items[index] != CLAUSE_END) unrolling_encode(unrolling, step, facts->items[index]);
  for (size_t index = first; index < facts->count; index++) {
    uint32_t literal = facts->items[index];
    ipasir_add(unrolling->solver,
               literal == CLAUSE_END ? 0 : unrolling_encode(unrolling, step, literal));
  }
  induction->task->ticks += facts->count - first;
}

static void read_board(struct induction *induction) {
  struct board *board = induction->board;
  size_t first = induction->facts.count;
  board_read_lemmas(board, &induction->lemmas_read, &induction->facts);
  for (size_t property = 0; property < board->inquiry->count; property++) {
    if (!is_open(induction, property)) continue;
    /* In this order, since a property is proved before its goal is decided. */
    bool decided = board_goal_of(board, property)->decided;
    induction->is_fact[property] = board->proved[property];
    induction->is_refuted[property] = decided && !induction->is_fact[property];
    if (!induction->is_fact[property]) continue;
    APPEND(&induction->facts, literal_not(board_bad(board, property)));
    APPEND(&induction->facts, CLAUSE_END);
  }
  for (size_t step = 0; step < induction->steps; step++) add_facts(induction, first, step);
}

/* ---- Candidates ---- */

static int32_t encode_bad(struct induction *induction, size_t step, size_t property) {
  return unrolling_encode(&induction->unrolling, step, board_bad(induction->board, property));
}

static void add_step(struct induction *induction) {
  size_t step = induction->steps++;
  struct literals bad = {0};
  for (size_t property = 0; property < induction->board->inquiry->count; property++) {
    if (!is_open(induction, property)) continue;
    APPEND(&bad, board_bad(induction->board, property));
    encode_bad(induction, step, property);
    if (step > 0)
      unrolling_add_clause(
          &induction->unrolling,
          (int32_t[]){-induction->guards[property], -encode_bad(induction, step - 1, property), 0});
  }
  unrolling_add_constraints(&induction->unrolling, step, 0);
  add_facts(induction, 0, step);
  paths_add_step(&induction->paths, step, &bad);
  free(bad.items);
  if (step > 0) board_count(induction->board, COUNT_INDUCTION_DEPTH, 1);
}

/* Makes all open properties candidates again, one step deeper. False if there is nothing to try.
 *
 * Without latches only more patience can help. More steps would also wait for ever for their base
 * case, since bounded checking then ends after depth 0. */
static bool start_attempt(struct induction *induction) {
  if (induction->steps == 0 || induction->unrolling.circuit->latches.count > 0)
    add_step(induction);
  else if (!induction->lost_patience)
    return false;
  for (size_t property = 0; property < induction->board->inquiry->count; property++)
    if (is_open(induction, property)) APPEND(&induction->candidates, (uint32_t)property);
  induction->next = induction->held = 0;
  induction->query_start = induction->task->ticks;
  if (induction->lost_patience) induction->patience *= 2;
  induction->lost_patience = false;
  return induction->candidates.count > 0;
}

typedef bool candidate_test(const struct induction *induction, size_t place);

static void drop_candidates(struct induction *induction, candidate_test *must_go) {
  struct literals *candidates = &induction->candidates;
  size_t kept = 0, next = 0;
  for (size_t place = 0; place < candidates->count; place++) {
    if (place == induction->next) next = kept;
    if (!must_go(induction, place)) candidates->items[kept++] = candidates->items[place];
  }
  if (kept == candidates->count) return;
  candidates->count = kept;
  induction->next = next < kept ? next : 0;
  induction->held = 0;
  induction->query_start = induction->task->ticks;
}

static bool is_closed(const struct induction *induction, size_t place) {
  return !is_open(induction, induction->candidates.items[place]);
}

static bool is_being_tried(const struct induction *induction, size_t place) {
  return place == induction->next;
}

static bool fails_in_model(const struct induction *induction, size_t place) {
  uint32_t bad = board_bad(induction->board, induction->candidates.items[place]);
  return unrolling_value(&induction->unrolling, depth_of(induction), literal_node(bad)) !=
         literal_negated(bad);
}

/* ---- Queries ---- */

/* Makes the query trivial for as long as the candidates that it needed are left. */
static void remember_core(struct induction *induction, int32_t bad) {
  const struct literals *candidates = &induction->candidates;
  int32_t *clause = allocate_zeroed(candidates->count + 2, sizeof *clause);
  size_t size = 0;
  clause[size++] = -bad;
  for (size_t place = 0; place < candidates->count; place++) {
    int32_t guard = induction->guards[candidates->items[place]];
    if (ipasir_failed(induction->unrolling.solver, guard)) clause[size++] = -guard;
  }
  unrolling_add_clause(&induction->unrolling, clause);
  free(clause);
}

static void note_that_it_held(struct induction *induction) {
  induction->held++;
  induction->next = (induction->next + 1) % induction->candidates.count;
  induction->query_start = induction->task->ticks;
}

static void try_candidate(struct induction *induction) {
  struct task *task = induction->task;
  const struct literals *candidates = &induction->candidates;
  /* Merging can leave thousands like this, and a query has an assumption for each. */
  if (board_bad(induction->board, candidates->items[induction->next]) == LITERAL_FALSE) {
    note_that_it_held(induction);
    return;
  }
  void *solver = induction->unrolling.solver;
  int32_t bad = encode_bad(induction, depth_of(induction), candidates->items[induction->next]);
  for (size_t place = 0; place < candidates->count; place++)
    ipasir_assume(solver, induction->guards[candidates->items[place]]);
  ipasir_assume(solver, bad);
  task->ticks += unrolling_take_ticks(&induction->unrolling);

  uint64_t deadline = induction->board->open_goals > 1
                          ? induction->query_start + induction->patience
                          : ENDLESS_TICKS;
  int result = task_solve(task, solver, deadline < task->turn_end ? deadline : task->turn_end);
  if (result == UNSATISFIABLE) {
    remember_core(induction, bad);
    note_that_it_held(induction);
  } else if (result == SATISFIABLE) {
    if (!paths_forbid_loop(&induction->paths, depth_of(induction)))
      drop_candidates(induction, fails_in_model);
  } else if (task->ticks >= deadline) {
    induction->lost_patience = true;
    drop_candidates(induction, is_being_tried);
  }
}

static bool has_base_case(const struct induction *induction) {
  size_t needed = depth_of(induction);
  for (size_t place = 0; place < induction->candidates.count; place++)
    if (board_goal_of(induction->board, induction->candidates.items[place])->depths_cleared <
        needed)
      return false;
  return true;
}

/* ---- The engine ---- */

/* Assertions that were written for induction come in numbers, and need only a few steps. Other
 * properties mostly fail those at little cost, so a query that is hard this early may well end in a
 * proof. */
static bool is_promising(const struct induction *induction) {
  enum { MAX_DEPTH = 6, MAX_TICKS_PER_PROPERTY = 40000000 };
  const struct inquiry *inquiry = induction->board->inquiry;
  if (!inquiry->lineup.ic3) return true;
  return induction->steps <= MAX_DEPTH + 1 &&
         induction->task->ticks / inquiry->count < MAX_TICKS_PER_PROPERTY;
}

static enum turn take_turn(void *state) {
  struct induction *induction = state;
  induction->task->is_promising = is_promising(induction);
  read_board(induction);
  drop_candidates(induction, is_closed);
  while (!task_must_yield(induction->task)) {
    if (induction->candidates.count == 0) {
      if (!start_attempt(induction)) return TURN_LAST;
    } else if (induction->held < induction->candidates.count) {
      try_candidate(induction);
    } else if (has_base_case(induction)) {
      board_prove(induction->board, &induction->candidates, depth_of(induction),
                  &induction->paths.distinct);
      return TURN_USED;
    } else {
      return TURN_WAITING;
    }
  }
  return TURN_USED;
}

static void *start(struct task *task) {
  struct board *board = task->board;
  size_t properties = board->inquiry->count;
  struct induction *induction = allocate_zeroed(1, sizeof *induction);
  *induction = (struct induction){.task = task,
                                  .board = board,
                                  .paths = {.task = task, .unrolling = &induction->unrolling},
                                  .is_fact = allocate_zeroed(properties, sizeof(bool)),
                                  .is_refuted = allocate_zeroed(properties, sizeof(bool)),
                                  .guards = allocate_zeroed(properties, sizeof(int32_t)),
                                  .patience = FIRST_PATIENCE_TICKS};
  unrolling_start(&induction->unrolling, &board->cone.circuit, task_take_solver(task));
  induction->unrolling.from_any_state = true;
  for (size_t property = 0; property < properties; property++)
    induction->guards[property] = unrolling_new_variable(&induction->unrolling);
  return induction;
}

static void release(void *state) {
  struct induction *induction = state;
  solvers_give_back(induction->board->solvers, induction->unrolling.solver);
  unrolling_release(&induction->unrolling);
  paths_release(&induction->paths);
  free(induction->facts.items);
  free(induction->is_fact);
  free(induction->is_refuted);
  free(induction->guards);
  free(induction->candidates.items);
  free(induction);
}

const struct engine INDUCTION_ENGINE = {start, take_turn, release, COUNT_INDUCTION_TICKS};
