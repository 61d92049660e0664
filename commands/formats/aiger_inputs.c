/* Lists the inputs of a binary AIGER file.
 *
 * They are the variables 1 to I, and take no room in the file, so I alone must not decide how much
 * is allocated. A waveform should still show an input that happens to be unused. So the first
 * inputs are all listed, and the rest only where a literal refers to them. */
#include "formats/aiger_steps.h"

#include "common/memory.h"

#include <stdlib.h>

enum { INPUTS_ALWAYS_LISTED = 1 << 16 };

struct variables {
  uint32_t *items;
  size_t count, capacity;
};

static void note_use(struct variables *used, const struct circuit *circuit, uint32_t literal) {
  uint32_t variable = literal_node(literal);
  if (variable > INPUTS_ALWAYS_LISTED && variable <= circuit->declared_inputs)
    APPEND(used, variable);
}

static void note_signals(struct variables *used, const struct circuit *circuit,
                         const struct signals *signals) {
  for (size_t index = 0; index < signals->count; index++) {
    note_use(used, circuit, signals->items[index].literal);
    note_use(used, circuit, signals->items[index].next);
  }
}

static int compare_variables(const void *left_item, const void *right_item) {
  uint32_t left = *(const uint32_t *)left_item;
  uint32_t right = *(const uint32_t *)right_item;
  return (left > right) - (left < right);
}

/* In increasing order, with repeats. */
static struct variables later_inputs_in_use(const struct circuit *circuit) {
  struct variables used = {0};
  note_signals(&used, circuit, &circuit->latches);
  note_signals(&used, circuit, &circuit->outputs);
  note_signals(&used, circuit, &circuit->bad_states);
  note_signals(&used, circuit, &circuit->constraints);
  for (size_t index = 0; index < circuit->gates.count; index++) {
    note_use(&used, circuit, circuit->gates.items[index].left);
    note_use(&used, circuit, circuit->gates.items[index].right);
  }
  if (used.count > 0) qsort(used.items, used.count, sizeof *used.items, compare_variables);
  return used;
}

static void list_input(struct circuit *circuit, uint32_t variable) {
  struct signal input = {.literal = literal_of(variable), .position = variable - 1, .line = 1};
  APPEND(&circuit->inputs, input);
}

void aiger_list_implied_inputs(struct circuit *circuit) {
  for (uint32_t variable = 1; variable <= circuit->declared_inputs; variable++) {
    if (variable > INPUTS_ALWAYS_LISTED) break;
    list_input(circuit, variable);
  }
  struct variables used = later_inputs_in_use(circuit);
  for (size_t index = 0; index < used.count; index++)
    if (index == 0 || used.items[index] != used.items[index - 1])
      list_input(circuit, used.items[index]);
  free(used.items);
}
