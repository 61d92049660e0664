/* Asks the solver about each comparison of a miter, and simulates each model that it finds.
 *
 * A class may be split by any step that follows reset, or a step in which all the guesses and the
 * constraints held. For whichever guesses are proved in the end held there too, and they are
 * inductive. */
#include "watchmc/merge/round.h"

#include <ipasir.h>

/* A member that takes longer than this is given up. */
enum { MAX_QUERY_TICKS = 1000000 };

/* ---- Simulation ---- */

static void draw_inputs(struct lanes *lanes) {
  for (size_t node = CIRCUIT_FIRST_INPUT; node < circuit_first_latch(lanes->circuit); node++)
    lanes->values[node] = lanes_draw(lanes);
}

/* Returns the lanes that may go on. */
static uint64_t evaluate(struct round *round) {
  enum { MEMBERS_PER_TICK = 8 };
  struct classes *classes = round->classes;
  round->task->ticks +=
      lanes_step_ticks(&classes->lanes) + classes->members.count / MEMBERS_PER_TICK;
  uint64_t valid = lanes_evaluate(&classes->lanes);
  return round->with_gates ? valid : ALL_LANES;
}

static bool split_and_advance(struct round *round) {
  enum { TICKS_PER_DISSENTER = 4 };
  uint64_t valid = evaluate(round);
  size_t dissenters = classes_split(round->classes);
  round->task->ticks += TICKS_PER_DISSENTER * dissenters;
  lanes_advance(&round->classes->lanes, valid);
  return dissenters > 0;
}

bool round_simulate(struct round *round) {
  draw_inputs(&round->classes->lanes);
  return split_and_advance(round);
}

/* The first lane has the model's value. The others have it less and less often, since states near
 * the model are likely to be legal too, and to split other classes. */
static uint64_t near_model(struct round *round, size_t miter_node) {
  static const uint64_t NEAR_LANES = UINT64_C(0xffffffff), MIDDLE_LANES = UINT64_C(0xffff00000000);
  struct lanes *lanes = &round->classes->lanes;
  if (!unrolling_has(&round->unrolling, 0, (uint32_t)miter_node)) return lanes_draw(lanes);
  uint64_t noise = lanes_draw(lanes) & ~UINT64_C(1);
  noise &= lanes_draw_sparse(lanes, 2) | ~(NEAR_LANES | MIDDLE_LANES);
  noise &= lanes_draw_sparse(lanes, 3) | ~NEAR_LANES;
  return in_all_lanes(unrolling_value(&round->unrolling, 0, (uint32_t)miter_node)) ^ noise;
}

static void load_first_step(struct round *round) {
  struct classes *classes = round->classes;
  struct lanes *lanes = &classes->lanes;
  const struct circuit *circuit = lanes->circuit;
  for (size_t node = CIRCUIT_FIRST_INPUT; node < circuit_first_gate(circuit); node++)
    lanes->values[node] = near_model(round, node);
  for (size_t node = circuit_first_latch(circuit); node < circuit_first_gate(circuit); node++) {
    enum reset reset = circuit_latch(circuit, node)->reset;
    if (!round->from_reset)
      lanes->values[node] =
          lanes_value(lanes, round->miter.latches[node - circuit_first_latch(circuit)]);
    else if (reset != RESET_FREE)
      lanes->values[node] = in_all_lanes(reset == RESET_ONE);
  }
  round->task->ticks += circuit_first_gate(circuit);
}

/* Lanes that have strayed from what the miter assumes follow the first, which cannot have. */
static void load_second_step(struct round *round) {
  struct lanes *lanes = &round->classes->lanes;
  const struct circuit *circuit = lanes->circuit;
  uint64_t legal = evaluate(round);
  legal &= classes_agreeing_lanes(round->classes);
  lanes_advance(lanes, ALL_LANES);
  for (size_t node = circuit_first_latch(circuit); node < circuit_first_gate(circuit); node++)
    lanes->values[node] = blend(legal, lanes->values[node], in_all_lanes(lanes->values[node] & 1));
  for (size_t node = CIRCUIT_FIRST_INPUT; node < circuit_first_latch(circuit); node++)
    lanes->values[node] = near_model(round, miter_second_input(circuit, node));
}

static void simulate_model(struct round *round) {
  enum { IDLE_STEPS = 2 };
  load_first_step(round);
  if (!round->from_reset) load_second_step(round);
  split_and_advance(round);
  for (unsigned idle = 0; idle < IDLE_STEPS && !task_must_yield(round->task);)
    idle = round_simulate(round) ? 0 : idle + 1;
}

/* ---- Queries ---- */

static void load_solver(struct round *round) {
  struct unrolling *unrolling = &round->unrolling;
  unrolling_start(unrolling, &round->miter.circuit, task_take_solver(round->task));
  unrolling_add_constraints(unrolling, 0, 0);
  for (size_t index = 0; index < round->miter.assumed.count; index++) {
    const struct comparison *comparison = &round->miter.assumed.items[index];
    int32_t own = unrolling_encode(unrolling, 0, comparison->own);
    int32_t leaders = unrolling_encode(unrolling, 0, comparison->leaders);
    unrolling_add_clause(unrolling, (int32_t[]){-own, leaders, 0});
    unrolling_add_clause(unrolling, (int32_t[]){own, -leaders, 0});
  }
}

static int find_both_true(struct round *round, uint32_t first, uint32_t second) {
  if (first == LITERAL_FALSE || second == LITERAL_FALSE) return UNSATISFIABLE;
  struct unrolling *unrolling = &round->unrolling;
  struct task *task = round->task;
  if (!unrolling->solver) load_solver(round);
  int32_t literals[] = {unrolling_encode(unrolling, 0, first), 0};
  literals[1] = unrolling_encode(unrolling, 0, second);
  ipasir_assume(unrolling->solver, literals[0]);
  ipasir_assume(unrolling->solver, literals[1]);
  /* The solver is slow to take in what is new, which is not this member's fault. */
  uint64_t loading_ticks = unrolling_take_ticks(unrolling);
  task->ticks += loading_ticks;
  return task_solve(task, unrolling->solver, task->ticks + MAX_QUERY_TICKS + 4 * loading_ticks);
}

static void test_comparison(struct round *round, const struct comparison *comparison) {
  if (round->classes->replacements[comparison->node] != comparison->replacement) return;
  int result = find_both_true(round, comparison->own, literal_not(comparison->leaders));
  if (result == UNSATISFIABLE)
    result = find_both_true(round, literal_not(comparison->own), comparison->leaders);
  if (result == UNSATISFIABLE) return;
  round->clean = false;
  if (result == SATISFIABLE)
    simulate_model(round);
  else
    classes_expel(round->classes, comparison->node);
}

/* ---- The round ---- */

void round_start(struct round *round) {
  const struct circuit *circuit = round->classes->lanes.circuit;
  miter_build(&round->miter, round->classes, round->from_reset, round->with_gates);
  round->task->ticks += circuit_nodes(&round->miter.circuit) + circuit_nodes(circuit) / 2;
  round->tested = 0;
  round->clean = true;
}

bool round_continue(struct round *round) {
  while (round->tested < round->miter.tested.count) {
    if (task_must_yield(round->task)) return false;
    test_comparison(round, &round->miter.tested.items[round->tested++]);
  }
  return true;
}

void round_release(struct round *round) {
  if (round->unrolling.solver)
    solvers_give_back(round->task->board->solvers, round->unrolling.solver);
  unrolling_release(&round->unrolling);
  miter_release(&round->miter);
  round->unrolling = (struct unrolling){0};
  round->miter = (struct miter){0};
}
