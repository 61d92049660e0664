/* Constrained random simulation. It finds failures that are deep but that many runs reach, such as
 * a queue that overflows, on which the solvers spend their time refuting every shorter run.
 *
 * Fair coins would seldom fill a queue, or leave a reset alone for long. So, as in swarm testing
 * (Groce and others), each run gives each input a habit: fair, nearly always the same, or always. A
 * step that breaks a constraint or enters a trap (traps.h) is not taken, and changes some of the
 * run's habits.
 *
 * The runs of an episode are not recorded. To get a trace, the episode is played again. */
#include "watchmc/core/engine.h"

#include "common/memory.h"
#include "watchmc/simulate/shorten.h"
#include "watchmc/simulate/traps.h"

#include <stdlib.h>

/* Episodes last this many steps times the largest power of two in their number, so each length gets
 * the same share of the time. The longest bounds the size of a trace. */
enum { SHORTEST_EPISODE = 128, LONGEST_EPISODE = 1 << 16 };

/* Some lanes have one habit for all inputs: fair, or seldom 1, which suits inputs that choose one
 * of many actions. */
static const uint64_t FAIR_LANES = 0xff, SPARSE_LANES = 0xff00;

/* How one input behaves, with a bit for each lane. */
struct habit {
  uint64_t fair;  /* it is a fair coin, and the other two do not matter */
  uint64_t usual; /* its usual value */
  uint64_t noisy; /* it has the other value now and then */
};

struct player {
  struct lanes lanes;
  struct habit *habits; /* by input index */
  uint64_t valid;       /* the lanes whose last step kept the constraints */
  uint64_t moving;      /* those of them that took it, since it enters no trap */
};

struct simulator {
  struct task *task;
  struct literals entrances; /* of traps */
  struct player player;
  uint64_t seed; /* of this episode */
  size_t episodes, steps, step_limit;
};

/* ---- Playing ---- */

static void player_start(struct player *player, const struct circuit *circuit) {
  lanes_start(&player->lanes, circuit);
  player->habits = allocate_zeroed(circuit->inputs.count, sizeof *player->habits);
}

static void player_release(struct player *player) {
  lanes_release(&player->lanes);
  free(player->habits);
}

static void change_habit(struct lanes *lanes, struct habit *habit, uint64_t changed) {
  uint64_t fair = (lanes_draw_sparse(lanes, 2) | FAIR_LANES) & ~SPARSE_LANES;
  habit->fair = blend(changed, fair, habit->fair);
  habit->usual = blend(changed, lanes_draw(lanes) & ~SPARSE_LANES, habit->usual);
  habit->noisy = blend(changed, lanes_draw(lanes) | SPARSE_LANES, habit->noisy);
}

static void begin_episode(struct player *player, uint64_t seed) {
  struct lanes *lanes = &player->lanes;
  lanes->random = seed;
  lanes_reset(lanes);
  for (size_t index = 0; index < lanes->circuit->inputs.count; index++)
    change_habit(lanes, &player->habits[index], ALL_LANES);
  player->moving = ALL_LANES;
}

static void draw_inputs(struct player *player) {
  enum { NOISE_POWER = 4, STEPS_PER_CHANGE = 4 };
  struct lanes *lanes = &player->lanes;
  for (size_t index = 0; index < lanes->circuit->inputs.count; index++) {
    struct habit *habit = &player->habits[index];
    if (player->moving != ALL_LANES && lanes_draw(lanes) % STEPS_PER_CHANGE == 0)
      change_habit(lanes, habit, ~player->moving);
    uint64_t coin = lanes_draw(lanes);
    uint64_t noise = coin & lanes_draw_sparse(lanes, NOISE_POWER - 1) & habit->noisy;
    lanes->values[CIRCUIT_FIRST_INPUT + index] = blend(habit->fair, coin, habit->usual ^ noise);
  }
}

/* Evaluates a step, and leaves it to the caller to advance. */
static void try_step(struct player *player, const struct literals *entrances) {
  draw_inputs(player);
  player->valid = lanes_evaluate(&player->lanes);
  player->moving = player->valid & ~lanes_entering(&player->lanes, entrances);
}

/* ---- Counterexamples ---- */

/* Plays the episode again, up to the present step, and records the steps that one lane took. */
static void record_lane(const struct simulator *simulator, struct player *player, unsigned lane,
                        struct trace *trace) {
  const struct circuit *circuit = player->lanes.circuit;
  trace_start(trace, circuit, simulator->steps);
  begin_episode(player, simulator->seed);
  lanes_read_state(&player->lanes, lane, trace->initial_state);
  size_t taken = 0;
  for (size_t step = 1; step <= simulator->steps; step++) {
    try_step(player, &simulator->entrances);
    lanes_read_inputs(&player->lanes, lane, trace_inputs(trace, taken));
    if (step == simulator->steps || player->moving >> lane & 1) taken++;
    lanes_advance(&player->lanes, player->moving);
  }
  trace->steps = taken;
}

static void check_goal(struct simulator *simulator, struct goal *goal) {
  struct task *task = simulator->task;
  const struct circuit *circuit = &task->board->cone.circuit;
  const struct signal *bad = circuit->bad_states.items + goal->first;
  uint64_t failing =
      simulator->player.valid & lanes_with_any(&simulator->player.lanes, bad, goal->count);
  if (!failing || goal->decided) return;
  struct player player;
  struct trace trace;
  player_start(&player, circuit);
  record_lane(simulator, &player, first_lane(failing), &trace);
  task->ticks += simulator->steps * lanes_step_ticks(&player.lanes);
  task->ticks += shorten_trace(&trace, &player.lanes, bad, goal->count);
  board_refute(task->board, goal, &trace);
  trace_release(&trace);
  player_release(&player);
}

/* ---- The engine ---- */

static void next_episode(struct simulator *simulator) {
  size_t number = ++simulator->episodes, power = number & ~(number - 1);
  simulator->step_limit =
      power < LONGEST_EPISODE / SHORTEST_EPISODE ? power * SHORTEST_EPISODE : LONGEST_EPISODE;
  simulator->steps = 0;
  simulator->seed = lanes_draw(&simulator->player.lanes);
  begin_episode(&simulator->player, simulator->seed);
}

static enum turn take_turn(void *state) {
  struct simulator *simulator = state;
  struct task *task = simulator->task;
  struct player *player = &simulator->player;
  while (!task_must_yield(task)) {
    if (simulator->steps == simulator->step_limit) next_episode(simulator);
    simulator->steps++;
    try_step(player, &simulator->entrances);
    for (size_t index = 0; index < task->board->goal_count; index++)
      check_goal(simulator, &task->board->goals[index]);
    lanes_advance(&player->lanes, player->moving);
    task->ticks += lanes_step_ticks(&player->lanes);
    board_count(task->board, COUNT_SIMULATION_STEPS, 1);
  }
  return TURN_USED;
}

static void *start(struct task *task) {
  const struct circuit *circuit = &task->board->cone.circuit;
  struct simulator *simulator = allocate_zeroed(1, sizeof *simulator);
  simulator->task = task;
  task->ticks += find_traps(circuit, &simulator->entrances);
  player_start(&simulator->player, circuit);
  return simulator;
}

static void release(void *state) {
  struct simulator *simulator = state;
  player_release(&simulator->player);
  free(simulator->entrances.items);
  free(simulator);
}

const struct engine SIMULATION_ENGINE = {start, take_turn, release, COUNT_SIMULATION_TICKS};
