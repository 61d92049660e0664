/* Simulation, a word at a time. */
#include "watchmc/simulate/lanes.h"

#include "common/memory.h"

#include <stdlib.h>

void lanes_start(struct lanes *lanes, const struct circuit *circuit) {
  *lanes = (struct lanes){.circuit = circuit,
                          .gates = allocate_zeroed(circuit->gates.count, sizeof *lanes->gates),
                          .values = allocate_zeroed(circuit_nodes(circuit), sizeof(uint64_t)),
                          .next = allocate_zeroed(circuit->latches.count, sizeof(uint64_t)),
                          .random = UINT64_C(0x5851f42d4c957f2d)};
  for (size_t index = 0; index < circuit->gates.count; index++)
    lanes->gates[index] =
        (struct operands){circuit->gates.items[index].left, circuit->gates.items[index].right};
}

void lanes_release(struct lanes *lanes) {
  free(lanes->gates);
  free(lanes->values);
  free(lanes->next);
}

unsigned first_lane(uint64_t mask) {
  unsigned lane = 0;
  while (!(mask >> lane & 1)) lane++;
  return lane;
}

void lanes_reset(struct lanes *lanes) {
  const struct signals *latches = &lanes->circuit->latches;
  uint64_t *state = lanes->values + circuit_first_latch(lanes->circuit);
  for (size_t index = 0; index < latches->count; index++) {
    enum reset reset = latches->items[index].reset;
    state[index] = reset == RESET_FREE ? lanes_draw(lanes) : in_all_lanes(reset == RESET_ONE);
  }
}

uint64_t lanes_evaluate(struct lanes *lanes) {
  const struct circuit *circuit = lanes->circuit;
  uint64_t *outputs = lanes->values + circuit_first_gate(circuit);
  for (size_t index = 0, count = circuit->gates.count; index < count; index++)
    outputs[index] = lanes_value(lanes, lanes->gates[index].left) &
                     lanes_value(lanes, lanes->gates[index].right);
  uint64_t valid = ALL_LANES;
  for (size_t index = 0; index < circuit->constraints.count; index++)
    valid &= lanes_value(lanes, circuit->constraints.items[index].literal);
  return valid;
}

uint64_t lanes_with_any(const struct lanes *lanes, const struct signal *signals, size_t count) {
  uint64_t any = 0;
  for (size_t index = 0; index < count; index++) any |= lanes_value(lanes, signals[index].literal);
  return any;
}

void lanes_advance(struct lanes *lanes, uint64_t moving) {
  const struct signals *latches = &lanes->circuit->latches;
  uint64_t *state = lanes->values + circuit_first_latch(lanes->circuit);
  size_t count = latches->count;
  for (size_t index = 0; index < count; index++)
    lanes->next[index] = lanes_value(lanes, latches->items[index].next);
  for (size_t index = 0; index < count; index++)
    state[index] = blend(moving, lanes->next[index], state[index]);
}

static void read_lane(const uint64_t *words, size_t count, unsigned lane, bool *values) {
  for (size_t index = 0; index < count; index++) values[index] = words[index] >> lane & 1;
}

void lanes_read_inputs(const struct lanes *lanes, unsigned lane, bool *values) {
  read_lane(lanes->values + CIRCUIT_FIRST_INPUT, lanes->circuit->inputs.count, lane, values);
}

void lanes_read_state(const struct lanes *lanes, unsigned lane, bool *values) {
  read_lane(lanes->values + circuit_first_latch(lanes->circuit), lanes->circuit->latches.count,
            lane, values);
}

uint64_t lanes_step_ticks(const struct lanes *lanes) {
  enum { NODES_PER_TICK = 10, TICKS_PER_STEP = 4 };
  return TICKS_PER_STEP + lanes->circuit->inputs.count / 2 +
         circuit_nodes(lanes->circuit) / NODES_PER_TICK;
}
