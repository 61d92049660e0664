/* Bounded model checking (BMC). One solver serves all depths: each adds a step of the circuit and
 * assumes the bad state in it, and what the solver learned at one depth helps at the next. */
#include "watchmc/bmc.h"

#include "common/solver.h"

#include <ipasir.h>

static void add_unit(void *solver, int32_t literal) {
  ipasir_add(solver, literal);
  ipasir_add(solver, 0);
}

static int solve_depth(struct unrolling *unrolling, uint32_t bad_literal, size_t depth) {
  unrolling_add_constraints(unrolling, depth);
  int32_t bad = unrolling_encode(unrolling, depth, bad_literal);
  ipasir_assume(unrolling->solver, bad);
  int result = ipasir_solve(unrolling->solver);
  /* The clauses imply this now, and as a unit it simplifies every deeper query. */
  if (result == UNSATISFIABLE) add_unit(unrolling->solver, -bad);
  return result;
}

static void read_counterexample(const struct unrolling *unrolling, size_t depth,
                                struct trace *trace) {
  const struct signals *latches = &unrolling->circuit->latches;
  const struct signals *inputs = &unrolling->circuit->inputs;
  trace_start(trace, unrolling->circuit, depth + 1);
  for (size_t index = 0; index < latches->count; index++)
    if (latches->items[index].reset == RESET_FREE)
      trace->initial_state[index] =
          unrolling_value(unrolling, 0, literal_node(latches->items[index].literal));
  for (size_t step = 0; step <= depth; step++)
    for (size_t index = 0; index < inputs->count; index++)
      trace_inputs(trace, step)[index] =
          unrolling_value(unrolling, step, literal_node(inputs->items[index].literal));
}

void bmc_start(struct bmc *bmc, struct search *search, void *solver, uint64_t bound) {
  const struct circuit *circuit = &search->cone->circuit;
  /* Without latches, every depth asks the same question. */
  *bmc = (struct bmc){.search = search, .bound = circuit->latches.count > 0 ? bound : 0};
  unrolling_start(&bmc->unrolling, circuit, solver);
  ipasir_set_terminate(solver, search->context, search->should_stop);
}

void bmc_continue(struct bmc *bmc) {
  struct search *search = bmc->search;
  int result = UNSATISFIABLE;
  /* A solver need not call back during a solve that is easy, so ask between solves too. */
  while (search->depths_cleared <= bmc->bound && !search->should_stop(search->context)) {
    result = solve_depth(&bmc->unrolling, search->cone->bad, search->depths_cleared);
    if (result != UNSATISFIABLE) break;
    search->depths_cleared++;
  }
  if (result == SATISFIABLE) {
    read_counterexample(&bmc->unrolling, search->depths_cleared, &search->counterexample);
    search->verdict = VERDICT_UNSAFE;
  } else {
    solver_check(bmc->unrolling.solver);
  }
}

void bmc_release(struct bmc *bmc) { unrolling_release(&bmc->unrolling); }
