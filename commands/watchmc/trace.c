/* Traces and their simulation. This shares nothing with the encoding into clauses, so that a replay
 * is a real check of it. */
#include "watchmc/trace.h"

#include "common/memory.h"

#include <stdlib.h>
#include <string.h>

void trace_start(struct trace *trace, const struct circuit *circuit, size_t steps) {
  *trace = (struct trace){.steps = steps,
                          .input_count = circuit->inputs.count,
                          .initial_state = allocate_zeroed(circuit->latches.count, sizeof(bool)),
                          .inputs = allocate_zeroed(circuit->inputs.count, steps * sizeof(bool))};
  for (size_t index = 0; index < circuit->latches.count; index++)
    trace->initial_state[index] = circuit->latches.items[index].reset == RESET_ONE;
}

void trace_copy(struct trace *copy, const struct trace *trace, const struct circuit *circuit) {
  trace_start(copy, circuit, trace->steps);
  memcpy(copy->initial_state, trace->initial_state, circuit->latches.count * sizeof(bool));
  memcpy(copy->inputs, trace->inputs, trace->steps * trace->input_count * sizeof(bool));
}

void trace_release(struct trace *trace) {
  free(trace->initial_state);
  free(trace->inputs);
}

void simulation_start(struct simulation *simulation, const struct circuit *circuit,
                      const struct trace *trace) {
  size_t latches = circuit->latches.count;
  *simulation = (struct simulation){.circuit = circuit,
                                    .trace = trace,
                                    .values = allocate_zeroed(circuit_nodes(circuit), sizeof(bool)),
                                    .next_state = allocate_zeroed(latches, sizeof(bool))};
  memcpy(simulation->next_state, trace->initial_state, latches * sizeof(bool));
}

bool simulation_step(struct simulation *simulation) {
  const struct circuit *circuit = simulation->circuit;
  if (simulation->steps_done == simulation->trace->steps) return false;

  memcpy(simulation->values + CIRCUIT_FIRST_INPUT,
         trace_inputs(simulation->trace, simulation->steps_done),
         circuit->inputs.count * sizeof(bool));
  memcpy(simulation->values + circuit_first_latch(circuit), simulation->next_state,
         circuit->latches.count * sizeof(bool));
  for (size_t index = 0; index < circuit->gates.count; index++) {
    const struct gate *gate = &circuit->gates.items[index];
    simulation->values[literal_node(gate->literal)] =
        simulation_value(simulation, gate->left) && simulation_value(simulation, gate->right);
  }
  for (size_t index = 0; index < circuit->latches.count; index++)
    simulation->next_state[index] =
        simulation_value(simulation, circuit->latches.items[index].next);
  simulation->steps_done++;
  return true;
}

void simulation_release(struct simulation *simulation) {
  free(simulation->values);
  free(simulation->next_state);
}

static bool starts_at_reset(const struct circuit *model, const struct trace *trace) {
  for (size_t index = 0; index < model->latches.count; index++) {
    enum reset reset = model->latches.items[index].reset;
    if (reset != RESET_FREE && trace->initial_state[index] != (reset == RESET_ONE)) return false;
  }
  return true;
}

static bool keeps_constraints(const struct simulation *simulation) {
  const struct signals *constraints = &simulation->circuit->constraints;
  for (size_t index = 0; index < constraints->count; index++)
    if (!simulation_value(simulation, constraints->items[index].literal)) return false;
  return true;
}

bool trace_replay(const struct trace *trace, const struct circuit *circuit, const uint32_t *bad,
                  size_t count, size_t *failed) {
  struct simulation simulation;
  simulation_start(&simulation, circuit, trace);
  bool valid = trace->steps > 0 && starts_at_reset(circuit, trace);
  while (valid && simulation_step(&simulation)) valid = keeps_constraints(&simulation);
  for (*failed = 0; *failed < count && !simulation_value(&simulation, bad[*failed]);) ++*failed;
  simulation_release(&simulation);
  return valid && *failed < count;
}
