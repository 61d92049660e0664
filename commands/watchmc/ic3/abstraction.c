/* Refines the abstraction. A bounded check with all parts switched on refutes a spurious chain, and
 * the hidden parts in its core are shown.
 *
 * The best core is that of the bare question whether the bad state can be reached in so many steps,
 * since a proof needs those parts whatever else it does. Where that is too hard, the run is held to
 * the chain's cubes, which leaves little to search. */
#include "watchmc/ic3/state.h"

#include "common/memory.h"

#include <stdlib.h>
#include <string.h>

/* Refining may take as many ticks as the rest of IC3, plus these. Beyond that, all is shown. */
enum { REFINING_TICKS = 20000000 };

/* A query without cubes is called free. All of them may take a fixed sum plus a share of the task's
 * ticks, and one is not begun unless that leaves TICKS_PER_NODE for each node that it unrolls. */
enum { FREE_TICKS = 3000000, TICKS_PER_FREE_TICK = 10, TICKS_PER_NODE = 16 };

/* Minimising a core may take this, and twice what it took to find. */
enum { MINIMIZING_TICKS = 2000000 };

/* A query with cubes first takes so many steps of the chain, and then twice as many each time. */
enum { FIRST_PREFIX_STEPS = 16 };

static size_t count_parts(const struct circuit *circuit) {
  return circuit->latches.count + circuit->constraints.count;
}

void abstraction_start(struct abstraction *abstraction, struct task *task,
                       const struct circuit *circuit, uint32_t bad, bool hides) {
  size_t parts = count_parts(circuit);
  *abstraction = (struct abstraction){.task = task,
                                      .circuit = circuit,
                                      .bad = bad,
                                      .shown = allocate_zeroed(parts, sizeof(bool)),
                                      .guards = allocate_zeroed(parts, sizeof(int32_t))};
  for (size_t part = 0; part < parts; part++) {
    abstraction->shown[part] = !hides;
    if (hides) APPEND(&abstraction->hidden, (uint32_t)part);
  }
}

static void unload(struct abstraction *abstraction) {
  if (abstraction->unrolling.solver)
    solvers_give_back(abstraction->task->board->solvers, abstraction->unrolling.solver);
  unrolling_release(&abstraction->unrolling);
  abstraction->unrolling = (struct unrolling){0};
  abstraction->step_guards.count = 0;
}

void abstraction_release(struct abstraction *abstraction) {
  unload(abstraction);
  free(abstraction->shown);
  free(abstraction->hidden.items);
  free(abstraction->guards);
  free(abstraction->step_guards.items);
}

/* ---- Showing ---- */

static void show(struct abstraction *abstraction, const struct literals *parts) {
  board_count(abstraction->task->board, COUNT_IC3_REFINEMENTS, 1);
  abstraction->refinements++;
  for (size_t index = 0; index < parts->count; index++) {
    abstraction->shown[parts->items[index]] = true;
    unrolling_add_clause(&abstraction->unrolling,
                         (int32_t[]){abstraction->guards[parts->items[index]], 0});
  }
  struct literals *hidden = &abstraction->hidden;
  size_t kept = 0;
  for (size_t index = 0; index < hidden->count; index++)
    if (!abstraction->shown[hidden->items[index]]) hidden->items[kept++] = hidden->items[index];
  hidden->count = kept;
}

static void show_all(struct abstraction *abstraction) {
  while (abstraction->hidden.count > 0)
    abstraction->shown[abstraction->hidden.items[--abstraction->hidden.count]] = true;
  unload(abstraction);
}

/* On the competitions' models, the abstractions that paid took at most 31 refinements, and those of
 * equivalence checks about a hundred. */
bool abstraction_is_futile(const struct abstraction *abstraction) {
  enum { MANY_REFINEMENTS = 48 };
  return abstraction->refinements >= MANY_REFINEMENTS &&
         4 * abstraction->hidden.count <= 3 * count_parts(abstraction->circuit);
}

/* ---- Queries ---- */

static void load(struct abstraction *abstraction) {
  struct unrolling *unrolling = &abstraction->unrolling;
  unrolling_start(unrolling, abstraction->circuit, task_take_solver(abstraction->task));
  unrolling->latch_guards = abstraction->guards;
  for (size_t part = 0; part < count_parts(abstraction->circuit); part++) {
    abstraction->guards[part] = unrolling_new_variable(unrolling);
    if (abstraction->shown[part])
      unrolling_add_clause(unrolling, (int32_t[]){abstraction->guards[part], 0});
  }
}

static int32_t step_guard(struct abstraction *abstraction, size_t step) {
  struct unrolling *unrolling = &abstraction->unrolling;
  const struct circuit *circuit = abstraction->circuit;
  while (abstraction->step_guards.count <= step) {
    int32_t guard = unrolling_new_variable(unrolling);
    for (size_t index = 0; index < circuit->constraints.count; index++) {
      int32_t holds = unrolling_encode(unrolling, abstraction->step_guards.count,
                                       circuit->constraints.items[index].literal);
      unrolling_add_clause(
          unrolling,
          (int32_t[]){-guard, -abstraction->guards[circuit->latches.count + index], holds, 0});
    }
    APPEND(&abstraction->step_guards, guard);
  }
  return abstraction->step_guards.items[step];
}

/* The assumptions for a run of so many steps, which fails in the end if it is as long as the
 * chain. */
static void describe_run(struct abstraction *abstraction, const struct obligation *link,
                         size_t steps, bool with_cubes, struct clause *run) {
  struct unrolling *unrolling = &abstraction->unrolling;
  run->count = 0;
  for (size_t step = 0; link && step < steps; step++, link = link->successor) {
    APPEND(run, step_guard(abstraction, step));
    if (!link->successor) APPEND(run, unrolling_encode(unrolling, step, abstraction->bad));
    for (size_t index = 0; with_cubes && index < link->cube.count; index++)
      APPEND(run, unrolling_encode(unrolling, step, link->cube.items[index]));
  }
  abstraction->task->ticks += unrolling_take_ticks(unrolling);
}

/* Whether there is such a run with the first `count` of these parts. If not, keeps of them only
 * those in the core, and the first `kept`. */
static int find_run(struct abstraction *abstraction, const struct clause *run,
                    struct literals *parts, size_t kept, size_t count, uint64_t limit) {
  watch_solver *solver = abstraction->unrolling.solver;
  for (size_t index = 0; index < run->count; index++) watch_assume(solver, run->items[index]);
  for (size_t index = 0; index < count; index++)
    watch_assume(solver, abstraction->guards[parts->items[index]]);
  abstraction->task->ticks += run->count + count;
  int result = task_solve(abstraction->task, solver, limit);
  if (result != UNSATISFIABLE) return result;
  for (size_t index = kept; index < count; index++)
    if (watch_failed(solver, abstraction->guards[parts->items[index]]))
      parts->items[kept++] = parts->items[index];
  parts->count = kept;
  return result;
}

/* Tries to do without each part, from the last on. The needed ones gather at the front. */
static void minimize_core(struct abstraction *abstraction, const struct clause *run,
                          struct literals *core, uint64_t limit) {
  for (size_t needed = 0; needed < core->count && core->count > 1 &&
                          abstraction->task->ticks < limit &&
                          !task_is_stopped(abstraction->task);) {
    if (find_run(abstraction, run, core, needed, core->count - 1, limit) == UNSATISFIABLE) continue;
    uint32_t part = core->items[core->count - 1];
    memmove(core->items + needed + 1, core->items + needed,
            (core->count - 1 - needed) * sizeof part);
    core->items[needed++] = part;
  }
}

/* If there is no such run, shows the parts that rule it out. */
static int try_run(struct abstraction *abstraction, const struct clause *run, uint64_t limit) {
  struct task *task = abstraction->task;
  struct literals core = {0};
  literals_copy(&core, &abstraction->hidden);
  uint64_t start = task->ticks;
  int result = find_run(abstraction, run, &core, 0, core.count, limit);
  if (result == UNSATISFIABLE) {
    minimize_core(abstraction, run, &core,
                  task->ticks + 2 * (task->ticks - start) + MINIMIZING_TICKS);
    show(abstraction, &core);
  }
  free(core.items);
  return result;
}

/* ---- Refining ---- */

/* The next two return SATISFIABLE if there is a real run, UNSATISFIABLE if there is none and more
 * has been shown, and 0 if their ticks did not suffice. */

static int try_without_cubes(struct abstraction *abstraction, const struct obligation *first,
                             struct clause *run) {
  struct task *task = abstraction->task;
  uint64_t start = task->ticks, allowance = FREE_TICKS + start / TICKS_PER_FREE_TICK;
  if (abstraction->free_ticks +
          TICKS_PER_NODE * first->distance * circuit_nodes(abstraction->circuit) >=
      allowance)
    return 0;
  describe_run(abstraction, first, first->distance + 1, false, run);
  int result = try_run(abstraction, run, start + allowance - abstraction->free_ticks);
  abstraction->free_ticks += task->ticks - start;
  return result;
}

/* A chain can be very long, and mostly goes wrong early. */
static int try_with_cubes(struct abstraction *abstraction, const struct obligation *first,
                          struct clause *run, uint64_t limit) {
  for (size_t steps = FIRST_PREFIX_STEPS; abstraction->task->ticks < limit; steps *= 2) {
    bool whole = steps > first->distance;
    describe_run(abstraction, first, whole ? first->distance + 1 : steps, true, run);
    int result = try_run(abstraction, run, limit);
    if (whole || result != SATISFIABLE) return result;
  }
  return 0;
}

bool abstraction_refine(struct abstraction *abstraction, const struct obligation *first,
                        struct trace *trace) {
  struct task *task = abstraction->task;
  uint64_t start = task->ticks;
  uint64_t allowance = REFINING_TICKS + (start - abstraction->ticks);
  uint64_t limit = start + (allowance > abstraction->ticks ? allowance - abstraction->ticks : 0);
  if (!abstraction->unrolling.solver) load(abstraction);
  struct clause run = {0};
  int result = try_without_cubes(abstraction, first, &run);
  if (result == 0) result = try_with_cubes(abstraction, first, &run, limit);
  free(run.items);
  abstraction->ticks += task->ticks - start;
  if (result == SATISFIABLE)
    unrolling_read_trace(&abstraction->unrolling, first->distance + 1, trace);
  else if (result != UNSATISFIABLE)
    show_all(abstraction);
  return result == SATISFIABLE;
}
