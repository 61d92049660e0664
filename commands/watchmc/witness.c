/* A witness is a status (0 for safe, 1 for unsafe, 2 for unknown), the properties it is about, for
 * a counterexample the initial state and a line of inputs for each step, and a dot. */
#include "watchmc/witness.h"

#include <stdio.h>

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

static bool find_failure(const struct simulation *simulation, struct selection selection,
                         size_t *failed) {
  const struct signals *properties = circuit_properties(simulation->circuit);
  for (*failed = selection.first; *failed < selection.first + selection.count; ++*failed)
    if (simulation_value(simulation, properties->items[*failed].literal)) return true;
  return false;
}

bool witness_replay(const struct circuit *model, struct selection selection,
                    const struct trace *trace, size_t *failed) {
  struct simulation simulation;
  simulation_start(&simulation, model, trace);
  bool valid = trace->steps > 0 && starts_at_reset(model, trace);
  while (valid && simulation_step(&simulation)) valid = keeps_constraints(&simulation);
  valid = valid && find_failure(&simulation, selection, failed);
  simulation_release(&simulation);
  return valid;
}

/* Prints a digit for each of `width` positions; 0 where no signal is listed. */
static void print_values(const struct signals *signals, const bool *values, size_t width) {
  size_t index = 0;
  for (size_t position = 0; position < width; position++) {
    bool listed = index < signals->count && signals->items[index].position == position;
    putchar(listed && values[index] ? '1' : '0');
    index += listed;
  }
  putchar('\n');
}

void witness_print_counterexample(const struct circuit *model, size_t failed,
                                  const struct trace *trace) {
  printf("1\nb%zu\n", failed);
  print_values(&model->latches, trace->initial_state, model->latches.count);
  for (size_t step = 0; step < trace->steps; step++)
    print_values(&model->inputs, trace_inputs(trace, step), model->declared_inputs);
  puts(".");
}

static void print_without_run(const char *status, struct selection selection) {
  puts(status);
  for (size_t index = 0; index < selection.count; index++) printf("b%zu", selection.first + index);
  puts("\n.");
}

void witness_print_safe(struct selection selection) { print_without_run("0", selection); }

void witness_print_unknown(struct selection selection) { print_without_run("2", selection); }
