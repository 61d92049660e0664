/* IC3, also called property directed reachability (PDR), on libwatch's native API: its main loop,
 * and its counterexamples, which need not be shortest ones. Each goal has IC3s of its own.
 *
 * There are two. The quick one is the faster on most models that take less than a second. The
 * thorough one, with abstraction and dearer lemmas, is often ten times as fast on the others. */
#include "watchmc/ic3/state.h"

#include "common/memory.h"

#include <stdlib.h>

/* ---- Counterexamples ---- */

static void set_values(const struct literals *literals, size_t first_node, bool *values) {
  for (size_t index = 0; index < literals->count; index++)
    values[literal_node(literals->items[index]) - first_node] =
        !literal_negated(literals->items[index]);
}

/* Latches and inputs that an obligation does not mention cannot affect the run, and keep the
 * trace's default values. */
static void read_counterexample(const struct ic3 *ic3, const struct obligation *first,
                                struct trace *trace) {
  trace_start(trace, ic3->circuit, first->distance + 1);
  set_values(&first->cube, circuit_first_latch(ic3->circuit), trace->initial_state);
  size_t step = 0;
  for (const struct obligation *link = first; link; link = link->successor)
    set_values(&link->inputs, CIRCUIT_FIRST_INPUT, trace_inputs(trace, step++));
}

/* Takes a chain of obligations from a reset state to a bad one. Reports it and returns true if it
 * is a real counterexample. If it is spurious, refines the abstraction and drops the chains. */
static bool follow_chain(struct ic3 *ic3, const struct obligation *first) {
  struct trace narrow, wide;
  read_counterexample(ic3, first, &narrow);
  size_t failed = 0;
  enum { NODES_PER_TICK = 8 };
  ic3->task->ticks += narrow.steps * circuit_nodes(ic3->circuit) / NODES_PER_TICK;
  if (ic3->abstraction.hidden.count > 0 &&
      !trace_replay(&narrow, ic3->circuit, &ic3->bad, 1, &failed)) {
    trace_release(&narrow);
    if (!abstraction_refine(&ic3->abstraction, first, &narrow)) {
      forget_obligations(ic3);
      return false;
    }
  }
  cone_widen_trace(&ic3->cone, &narrow, &wide);
  board_refute(ic3->task->board, ic3->task->goal, &wide);
  trace_release(&narrow);
  trace_release(&wide);
  return true;
}

/* ---- The engine ---- */

/* Returns whether the goal is settled. */
static bool search(struct ic3 *ic3) {
  for (;;) {
    if (ic3->pushing_level > 0) {
      size_t empty_level = push_lemmas(ic3);
      if (empty_level) hand_in_invariant(ic3, empty_level);
      if (ic3->pushing_level > 0) return empty_level > 0;
      share_lemmas(ic3);
    }
    const struct obligation *reached = NULL;
    if (!block_bad_states(ic3, &reached)) {
      if (!reached) return false;
      if (follow_chain(ic3, reached)) return true;
      continue;
    }
    board_clear_depths(ic3->task->goal, ic3->frames.count);
    open_frame(ic3);
    ic3->pushing_level = 1;
  }
}

static enum turn take_turn(void *state) {
  /* With more goals than this, their solvers would take too much memory all at once. */
  enum { MAX_LOADED_GOALS = 16 };
  struct ic3 *ic3 = state;
  ic3->stopped = false;
  read_board(ic3);
  if (search(ic3)) return TURN_LAST;
  if (abstraction_is_futile(&ic3->abstraction)) {
    ic3->task->goal->defies_abstraction = true;
    return TURN_LAST;
  }
  ic3->task->is_promising = ic3->task->goal->defies_abstraction;
  if (ic3->task->board->open_goals > MAX_LOADED_GOALS) unload_frames(ic3);
  return TURN_USED;
}

static void *start(struct task *task, bool thorough) {
  struct ic3 *ic3 = allocate_zeroed(1, sizeof *ic3);
  ic3->task = task;
  ic3->thorough = thorough;
  extract_own_cone(ic3);
  const struct circuit *circuit = ic3->circuit = &ic3->cone.circuit;
  ic3->activity = allocate_zeroed(2 * circuit_first_gate(circuit), sizeof *ic3->activity);
  ic3->activity_increment = 1;
  ic3->marked = allocate_zeroed(2 * circuit_nodes(circuit), sizeof *ic3->marked);
  netlist_build(&ic3->netlist, circuit);
  abstraction_start(&ic3->abstraction, task, circuit, ic3->bad, thorough);
  open_frame(ic3);
  return ic3;
}

static void *start_quick(struct task *task) { return start(task, false); }
static void *start_thorough(struct task *task) { return start(task, true); }

static void release(void *state) {
  struct ic3 *ic3 = state;
  forget_obligations(ic3);
  release_frames(ic3);
  abstraction_release(&ic3->abstraction);
  netlist_release(&ic3->netlist);
  cone_release(&ic3->cone);
  free(ic3->watched.items);
  free(ic3->facts.items);
  free(ic3->activity);
  free(ic3->marked);
  free(ic3->required.items);
  free(ic3->clause.items);
  free(ic3);
}

const struct engine QUICK_IC3_ENGINE = {start_quick, take_turn, release, COUNT_IC3_TICKS};
const struct engine THOROUGH_IC3_ENGINE = {start_thorough, take_turn, release, COUNT_IC3_TICKS};
