/* Vacuity: finds out how long a run can keep the constraints.
 *
 * It unrolls the cone of the constraints alone. If they cannot hold in some step, every run ends
 * there. If a run that keeps them comes back to an earlier state, it can go round for ever. */
#include "watchmc/engines.h"

#include "common/stop.h"
#include "watchmc/core/cone.h"
#include "watchmc/core/unroll.h"

#include <ipasir.h>

enum { MIN_TICKS = 3000000, SPENT_TICKS_PER_TICK = 20 };

/* So that the budget also ends on a solver that counts no ticks. */
enum { TICKS_PER_POLL = 1000 };

struct probe {
  struct unrolling unrolling;
  uint64_t budget;
};

static int should_stop_probing(void *context) {
  struct probe *probe = context;
  probe->unrolling.ticks += TICKS_PER_POLL;
  return probe->unrolling.ticks + solver_ticks(probe->unrolling.solver) > probe->budget ||
         stop_requested();
}

/* Whether a run that keeps the constraints so far can be in the same state in both steps. */
static int find_loop(struct unrolling *unrolling, size_t first, size_t second) {
  const struct signals *latches = &unrolling->circuit->latches;
  int32_t guard = unrolling_new_variable(unrolling);
  for (size_t index = 0; index < latches->count; index++) {
    int32_t before = unrolling_encode(unrolling, first, latches->items[index].literal);
    int32_t after = unrolling_encode(unrolling, second, latches->items[index].literal);
    unrolling_add_clause(unrolling, (int32_t[]){-guard, -before, after, 0});
    unrolling_add_clause(unrolling, (int32_t[]){-guard, before, -after, 0});
  }
  ipasir_assume(unrolling->solver, guard);
  int result = ipasir_solve(unrolling->solver);
  unrolling_add_clause(unrolling, (int32_t[]){-guard, 0});
  return result;
}

static struct lifetime probe_steps(struct probe *probe, uint64_t last_step) {
  struct unrolling *unrolling = &probe->unrolling;
  size_t step = 0;
  for (; step <= last_step && !should_stop_probing(probe); step++) {
    unrolling_add_constraints(unrolling, step, 0);
    int result = ipasir_solve(unrolling->solver);
    if (result == UNSATISFIABLE) return (struct lifetime){RUNS_END, step};
    if (result != SATISFIABLE) break;
    /* As in Brent's search for a cycle, the loop starts at a power of two, less one. So one query
     * for each step finds a loop of any length in the end. */
    size_t start = 0;
    while (2 * start + 1 <= step) start = 2 * start + 1;
    if (find_loop(unrolling, start, step + 1) == SATISFIABLE)
      return (struct lifetime){RUNS_GO_ON, step + 1};
  }
  return (struct lifetime){RUNS_UNKNOWN, step};
}

struct lifetime engines_find_lifetime(const struct circuit *model, uint64_t bound,
                                      struct solvers *solvers) {
  if (model->constraints.count == 0) return (struct lifetime){RUNS_GO_ON, 0};
  struct cone cone;
  cone_extract(&cone, model, NULL, 0);
  struct probe probe = {.budget = MIN_TICKS + solvers->ticks / SPENT_TICKS_PER_TICK};
  void *solver = solvers_take(solvers);
  unrolling_start(&probe.unrolling, &cone.circuit, solver);
  ipasir_set_terminate(solver, &probe, should_stop_probing);
  struct lifetime lifetime = probe_steps(&probe, bound);
  unrolling_release(&probe.unrolling);
  solvers_give_back(solvers, solver);
  cone_release(&cone);
  return lifetime;
}
