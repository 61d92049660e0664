/* A run of a circuit, given by its initial state and its inputs, and the simulator that replays
 * it. */
#ifndef TRACE_H
#define TRACE_H

#include "formats/circuit.h"

struct trace {
  size_t steps;
  size_t input_count;
  bool *initial_state; /* by latch index */
  bool *inputs;        /* a row for each step, by input index */
};

/* A run with every latch at its reset value, and inputs and uninitialised latches at 0. */
void trace_start(struct trace *trace, const struct circuit *circuit, size_t steps);
void trace_copy(struct trace *copy, const struct trace *trace, const struct circuit *circuit);
void trace_release(struct trace *trace);

static inline bool *trace_inputs(const struct trace *trace, size_t step) {
  return trace->inputs + step * trace->input_count;
}

struct simulation {
  const struct circuit *circuit;
  const struct trace *trace;
  size_t steps_done;
  bool *values;     /* by node, in the latest step */
  bool *next_state; /* by latch index */
};

void simulation_start(struct simulation *simulation, const struct circuit *circuit,
                      const struct trace *trace);

/* Computes the values of the next step; false if the trace has no more. */
bool simulation_step(struct simulation *simulation);

static inline bool simulation_value(const struct simulation *simulation, uint32_t literal) {
  return simulation->values[literal_node(literal)] != literal_negated(literal);
}

void simulation_release(struct simulation *simulation);

/* Whether the run starts in a reset state, keeps the constraints and ends with one of the bad
 * literals true. `failed` is then the index of the first such. */
bool trace_replay(const struct trace *trace, const struct circuit *circuit, const uint32_t *bad,
                  size_t count, size_t *failed);

#endif
