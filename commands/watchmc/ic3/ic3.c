/* The main loop of IC3, and the answers that it hands back. */
#include "watchmc/ic3/state.h"

#include "common/memory.h"
#include "watchmc/ic3/simplify.h"

#include <stdlib.h>

/* ---- Answers ---- */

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

static void add_negation(struct invariant *invariant, const struct literals *cube) {
  for (size_t index = 0; index < cube->count; index++)
    APPEND(invariant, literal_not(cube->items[index]));
  APPEND(invariant, CLAUSE_END);
}

static void read_invariant(const struct ic3 *ic3, size_t level, struct invariant *invariant) {
  for (; level <= last_level(ic3); level++) {
    const struct lemmas *lemmas = &ic3->frames.items[level].lemmas;
    for (size_t index = 0; index < lemmas->count; index++)
      add_negation(invariant, &lemmas->items[index]->cube);
  }
}

/* ---- The search ---- */

static enum verdict decide(struct ic3 *ic3, struct trace *trace, struct invariant *invariant) {
  while (!ic3->stopped) {
    open_frame(ic3);
    size_t empty_level = push_lemmas(ic3);
    if (empty_level) {
      read_invariant(ic3, empty_level, invariant);
      return VERDICT_SAFE;
    }
    const struct obligation *reached = block_bad_states(ic3);
    if (reached) {
      read_counterexample(ic3, reached, trace);
      return VERDICT_UNSAFE;
    }
    if (!ic3->stopped) ic3->search->depths_cleared++;
  }
  return VERDICT_UNKNOWN;
}

static void start(struct ic3 *ic3) {
  const struct circuit *circuit = ic3->circuit;
  ic3->activity = allocate_zeroed(2 * circuit_first_gate(circuit), sizeof *ic3->activity);
  ic3->activity_increment = 1;
  ic3->marked = allocate_zeroed(2 * circuit_nodes(circuit), sizeof *ic3->marked);
  netlist_build(&ic3->netlist, circuit, ic3->bad);
}

static void release(struct ic3 *ic3) {
  release_frames(ic3);
  release_obligations(&ic3->discharged);
  free(ic3->activity);
  free(ic3->marked);
  netlist_release(&ic3->netlist);
  free(ic3->required.items);
  free(ic3->clause.items);
}

void ic3_search(struct search *search, struct solvers *solvers, struct ic3_statistics *statistics) {
  struct simplification simplified;
  simplify(&simplified, search, solvers);
  statistics->merged_latches = simplified.merged_latches;
  struct ic3 ic3 = {.circuit = &simplified.cone.circuit,
                    .bad = simplified.cone.bad,
                    .search = search,
                    .solvers = solvers,
                    .statistics = statistics};
  struct trace trace = {0};
  struct invariant invariant = {0};
  start(&ic3);
  search->verdict = decide(&ic3, &trace, &invariant);
  release(&ic3);

  if (search->verdict == VERDICT_UNSAFE)
    cone_widen_trace(&simplified.cone, &trace, &search->counterexample);
  if (search->verdict == VERDICT_SAFE)
    restore_invariant(&simplified, &invariant, &search->invariant);
  trace_release(&trace);
  free(invariant.items);
  simplification_release(&simplified);
}
