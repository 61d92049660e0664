/* Merges signals that are constant, equal or opposite in every reachable state: signal
 * correspondence, after van Eijk.
 *
 * Simulation suggests classes. Rounds then test them at reset, and one step after a state in which
 * they hold, and split them where they fail. A round that splits none completes an induction.
 *
 * A first pass takes only latches, which is cheap. A second takes the gates too, and uses the
 * constraints. The first turn comes before any other engine's. What is not finished by then goes on
 * with a small share, and is offered only if it is worth starting the engines again. */
#include "common/memory.h"
#include "watchmc/merge/reduce.h"
#include "watchmc/merge/round.h"

#include <stdlib.h>
#include <string.h>

/* What the second pass may spend of the first turn. */
enum { FIRST_GATE_TICKS = 2000000 };

/* The simulation from reset ends after so many steps without a split. */
enum { IDLE_STEPS = 32 };

enum stage { STAGE_SIMULATION, STAGE_BETWEEN_ROUNDS, STAGE_ROUND, STAGE_FINISHED };

struct merger {
  struct task *task;
  struct cone base; /* the cone before any merging */
  struct classes classes;
  struct round round;
  enum stage stage;
  unsigned idle_steps;

  uint32_t *proved;    /* replacements by node, as of the last pass that was completed */
  bool *offered;       /* by node: whether the board has its replacement */
  struct cone reduced; /* `base` with those replacements, until it is offered or dropped */
  bool has_reduced;
};

/* ---- Passes ---- */

/* The candidates are the latches or, given a reduction's images, all the nodes that it needs. */
static void begin_pass(struct merger *merger, const uint32_t *images) {
  const struct circuit *circuit = &merger->base.circuit;
  struct classes *classes = &merger->classes;
  lanes_reset(&classes->lanes);
  lanes_evaluate(&classes->lanes);
  size_t first = images ? CIRCUIT_FIRST_INPUT : circuit_first_latch(circuit);
  size_t end = images ? circuit_nodes(circuit) : circuit_first_gate(circuit);
  for (size_t node = first; node < end; node++)
    if (classes->replacements[node] == literal_of(node) && (!images || images[node] != CLAUSE_END))
      classes_add(classes, (uint32_t)node);
  merger->round.with_gates = images != NULL;
  merger->round.from_reset = true;
  merger->stage = STAGE_SIMULATION;
  merger->idle_steps = 0;
}

static size_t count_false(const struct signals *signals) {
  size_t count = 0;
  for (size_t index = 0; index < signals->count; index++)
    count += signals->items[index].literal == LITERAL_FALSE;
  return count;
}

static void drop_reduced(struct merger *merger) {
  if (merger->has_reduced) cone_release(&merger->reduced);
  merger->has_reduced = false;
}

/* A gate that folds to false hides its operands from the engines, so their simple paths leave out
 * the latches behind it. The proof has to say why that is allowed. */
static void replace_folded_gates(struct merger *merger, const uint32_t *images) {
  const struct circuit *circuit = &merger->base.circuit;
  for (size_t node = circuit_first_gate(circuit); node < circuit_nodes(circuit); node++)
    if (images[node] == LITERAL_FALSE && merger->classes.replacements[node] == literal_of(node))
      merger->classes.replacements[node] = LITERAL_FALSE;
}

static void end_pass(struct merger *merger) {
  struct task *task = merger->task;
  size_t nodes = circuit_nodes(&merger->base.circuit);
  /* An invariant is about latches, so it could not say that gates are equal. */
  bool latches_only = task->board->inquiry->lineup.wants_invariant;
  classes_confirm(&merger->classes);
  drop_reduced(merger);
  uint32_t *images = reduce_cone(&merger->reduced, &merger->base, merger->classes.replacements);
  merger->has_reduced = true;
  if (!latches_only) replace_folded_gates(merger, images);
  memcpy(merger->proved, merger->classes.replacements, nodes * sizeof *merger->proved);
  task->ticks += 2 * nodes;

  const struct signals *bad = &merger->reduced.circuit.bad_states;
  merger->stage = STAGE_FINISHED;
  if (!merger->round.with_gates && !latches_only && count_false(bad) < bad->count) {
    begin_pass(merger, images);
    if (task->turn_end > task->ticks + FIRST_GATE_TICKS)
      task->turn_end = task->ticks + FIRST_GATE_TICKS;
  }
  free(images);
}

static void end_round(struct merger *merger) {
  struct round *round = &merger->round;
  round_release(round);
  merger->stage = STAGE_BETWEEN_ROUNDS;
  if (!round->clean) return;
  /* What holds at reset still does after any later split. */
  if (round->from_reset)
    round->from_reset = false;
  else
    end_pass(merger);
}

static void work(struct merger *merger) {
  if (merger->stage == STAGE_SIMULATION) {
    merger->idle_steps = round_simulate(&merger->round) ? 0 : merger->idle_steps + 1;
    if (merger->idle_steps == IDLE_STEPS || merger->classes.members.count == 0)
      merger->stage = STAGE_BETWEEN_ROUNDS;
  } else if (merger->stage == STAGE_BETWEEN_ROUNDS) {
    round_start(&merger->round);
    merger->stage = STAGE_ROUND;
  } else if (round_continue(&merger->round)) {
    end_round(merger);
  }
}

/* ---- Offers ---- */

static bool is_worth_starting_again(const struct merger *merger) {
  const struct circuit *old = &merger->task->board->cone.circuit, *new = &merger->reduced.circuit;
  return 3 * circuit_nodes(new) <= 2 * circuit_nodes(old) ||
         count_false(&new->bad_states) > count_false(&old->bad_states);
}

static void make_offer(struct merger *merger) {
  const struct cone *base = &merger->base;
  struct offer offer = {.cone = merger->reduced};
  for (size_t node = 0; node < circuit_nodes(&base->circuit); node++) {
    if (merger->proved[node] == literal_of(node) || merger->offered[node]) continue;
    merger->offered[node] = true;
    APPEND(&offer.equalities, cone_origin(base, literal_of(node)));
    APPEND(&offer.equalities, cone_origin(base, merger->proved[node]));
    ++*(node < circuit_first_gate(&base->circuit) ? &offer.latches : &offer.gates);
  }
  if (offer.equalities.count == 0) return;
  merger->has_reduced = false;
  merger->task->board->offer = offer;
  merger->task->board->has_offer = true;
}

/* ---- The engine ---- */

static enum turn take_turn(void *state) {
  struct merger *merger = state;
  while (merger->stage != STAGE_FINISHED && !task_must_yield(merger->task)) work(merger);
  if (merger->has_reduced && (merger->task->turn_start == 0 || is_worth_starting_again(merger)))
    make_offer(merger);
  drop_reduced(merger);
  return merger->stage == STAGE_FINISHED ? TURN_LAST : TURN_USED;
}

static void *start(struct task *task) {
  const struct inquiry *inquiry = task->board->inquiry;
  struct merger *merger = allocate_zeroed(1, sizeof *merger);
  merger->task = task;
  cone_extract(&merger->base, inquiry->model, inquiry->bad, inquiry->count);
  size_t nodes = circuit_nodes(&merger->base.circuit);
  merger->proved = allocate_zeroed(nodes, sizeof *merger->proved);
  merger->offered = allocate_zeroed(nodes, sizeof *merger->offered);
  classes_start(&merger->classes, &merger->base.circuit);
  merger->round = (struct round){.task = task, .classes = &merger->classes};
  begin_pass(merger, NULL);
  return merger;
}

static void release(void *state) {
  struct merger *merger = state;
  round_release(&merger->round);
  classes_release(&merger->classes);
  cone_release(&merger->base);
  free(merger->proved);
  free(merger->offered);
  free(merger);
}

const struct engine MERGE_ENGINE = {start, take_turn, release, COUNT_MERGE_TICKS};
