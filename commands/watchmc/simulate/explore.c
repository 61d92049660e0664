/* Explicit search: simulation that remembers its states, and visits them breadth first.
 *
 * A protocol allows few moves in each state, and may fail only after a hundred particular ones.
 * Random runs then mostly stand still or start over, yet all the states fit in memory. Where states
 * have many successors it gives up at once. It tries only 64 inputs in each state, so it proves
 * nothing. */
#include "watchmc/core/engine.h"

#include "common/memory.h"
#include "watchmc/simulate/states.h"
#include "watchmc/simulate/traps.h"

#include <stdlib.h>

/* It gives up when the states take so many words, or outnumber the visited ones by so much. */
enum { MAX_WORDS = 1 << 22, STATES_PER_VISIT = 3, SPARE_STATES = 4096 };

/* How a state was first reached. */
struct arrival {
  uint32_t parent; /* a reset state is its own */
  uint32_t lane;
};

struct explorer {
  struct task *task;
  struct literals entrances; /* of traps */
  struct lanes lanes;
  struct states states;
  struct {
    struct arrival *items;
    size_t count, capacity;
  } arrivals; /* by state */
  size_t visited;
};

/* Inputs that choose one of many actions have to be 1 by themselves. So up to three quarters of the
 * lanes each have a single input set, and the rest are random. The inputs depend only on the
 * state's number, so a trace can be rebuilt without storing them. */
static void draw_inputs(struct lanes *lanes, size_t state) {
  enum { MAX_SINGLE_LANES = 48 };
  size_t inputs = lanes->circuit->inputs.count;
  size_t singles = inputs < MAX_SINGLE_LANES ? inputs : MAX_SINGLE_LANES;
  uint64_t *values = lanes->values + CIRCUIT_FIRST_INPUT;
  lanes->random = (state + 1) * UINT64_C(0x5851f42d4c957f2d);
  for (size_t index = 0; index < inputs; index++) values[index] = lanes_draw(lanes) << singles;
  for (size_t lane = 0; lane < singles; lane++)
    values[(state * singles + lane) % inputs] |= UINT64_C(1) << lane;
}

/* The run ends with the step that a lane takes from a state. It overwrites the lanes. */
static void hand_in_counterexample(struct explorer *explorer, struct goal *goal,
                                   struct arrival last) {
  const struct arrival *arrivals = explorer->arrivals.items;
  struct lanes *lanes = &explorer->lanes;
  size_t steps = 1, first = last.parent;
  for (; arrivals[first].parent != first; first = arrivals[first].parent) steps++;
  struct trace trace;
  trace_start(&trace, lanes->circuit, steps);
  states_load(&explorer->states, first, lanes);
  lanes_read_state(lanes, 0, trace.initial_state);
  for (struct arrival step = last; steps > 0; step = arrivals[step.parent]) {
    draw_inputs(lanes, step.parent);
    lanes_read_inputs(lanes, step.lane, trace_inputs(&trace, --steps));
  }
  board_refute(explorer->task->board, goal, &trace);
  trace_release(&trace);
}

/* Returns whether it found a failure, and so has used up the lanes. */
static bool check_goals(struct explorer *explorer, uint64_t valid) {
  struct board *board = explorer->task->board;
  for (struct goal *goal = board->goals; goal < board->goals + board->goal_count; goal++) {
    uint64_t failing =
        valid & lanes_with_any(&explorer->lanes, board->cone.circuit.bad_states.items + goal->first,
                               goal->count);
    if (!failing || goal->decided) continue;
    hand_in_counterexample(explorer, goal,
                           (struct arrival){(uint32_t)explorer->visited, first_lane(failing)});
    return true;
  }
  return false;
}

static void add_states(struct explorer *explorer, uint64_t chosen, bool at_reset) {
  enum { LATCHES_PER_TICK = 16, TICKS_PER_STATE = 2 };
  for (uint32_t lane = 0; lane < LANES; lane++) {
    if (!(chosen >> lane & 1)) continue;
    struct arrival arrival = {(uint32_t)(at_reset ? explorer->states.count : explorer->visited),
                              lane};
    if (states_add(&explorer->states, &explorer->lanes, lane)) APPEND(&explorer->arrivals, arrival);
    explorer->task->ticks +=
        TICKS_PER_STATE + explorer->lanes.circuit->latches.count / LATCHES_PER_TICK;
  }
}

static void visit_next_state(struct explorer *explorer) {
  struct lanes *lanes = &explorer->lanes;
  states_load(&explorer->states, explorer->visited, lanes);
  draw_inputs(lanes, explorer->visited);
  uint64_t valid = lanes_evaluate(lanes);
  explorer->task->ticks += lanes_step_ticks(lanes);
  if (check_goals(explorer, valid)) return;
  valid &= ~lanes_entering(lanes, &explorer->entrances);
  lanes_advance(lanes, ALL_LANES);
  add_states(explorer, valid, false);
  explorer->visited++;
  board_count(explorer->task->board, COUNT_SIMULATION_STATES, 1);
}

static enum turn take_turn(void *state) {
  struct explorer *explorer = state;
  const struct states *states = &explorer->states;
  while (explorer->visited < states->count && states->count * states->words < MAX_WORDS &&
         states->count < SPARE_STATES + STATES_PER_VISIT * explorer->visited) {
    if (task_must_yield(explorer->task)) return TURN_USED;
    visit_next_state(explorer);
  }
  return TURN_LAST;
}

static void *start(struct task *task) {
  const struct circuit *circuit = &task->board->cone.circuit;
  struct explorer *explorer = allocate_zeroed(1, sizeof *explorer);
  explorer->task = task;
  task->ticks += find_traps(circuit, &explorer->entrances);
  lanes_start(&explorer->lanes, circuit);
  states_start(&explorer->states, circuit);
  lanes_reset(&explorer->lanes);
  add_states(explorer, ALL_LANES, true);
  return explorer;
}

static void release(void *state) {
  struct explorer *explorer = state;
  lanes_release(&explorer->lanes);
  states_release(&explorer->states);
  free(explorer->entrances.items);
  free(explorer->arrivals.items);
  free(explorer);
}

const struct engine EXPLORATION_ENGINE = {start, take_turn, release, COUNT_SIMULATION_TICKS};
