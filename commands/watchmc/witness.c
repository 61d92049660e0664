/* Prints witnesses. One is a status (0 for safe, 1 for unsafe, 2 for unknown), the properties it is
 * about, for a counterexample the initial state and a line of inputs for each step, and a dot. */
#include "watchmc/witness.h"

#include <stdio.h>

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
                                  const struct trace *trace, bool for_sby) {
  size_t latches = for_sby && model->latches.count == 0 ? 1 : model->latches.count;
  printf("1\nb%zu\n", failed);
  print_values(&model->latches, trace->initial_state, latches);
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
