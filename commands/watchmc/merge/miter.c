/* Builds a miter. A step is a table from the circuit's nodes to the miter's literals. */
#include "watchmc/merge/miter.h"

#include "common/memory.h"
#include "formats/builder.h"
#include "watchmc/core/literals.h"

#include <stdlib.h>
#include <string.h>

/* Takes a step that has its inputs and latches, and goes through the nodes below `end`. Members
 * from the node `compared` on are listed if they differ from their leaders. */
static void complete_step(const struct classes *classes, struct circuit_builder *builder,
                          uint32_t *step, size_t compared, size_t end,
                          struct comparisons *comparisons) {
  const struct circuit *circuit = classes->lanes.circuit;
  for (size_t node = CIRCUIT_FIRST_INPUT; node < end; node++) {
    if (node >= circuit_first_gate(circuit)) {
      const struct gate *gate = circuit_gate(circuit, node);
      step[node] =
          builder_and(builder, literal_image(step, gate->left), literal_image(step, gate->right));
    }
    uint32_t replacement = classes->replacements[node];
    struct comparison comparison = {(uint32_t)node, replacement, step[node],
                                    literal_image(step, replacement)};
    step[node] = comparison.leaders;
    if (classes->guessed[node] && node >= compared && comparison.own != comparison.leaders)
      APPEND(comparisons, comparison);
  }
}

static void put_at_reset(const struct circuit *circuit, uint32_t *step) {
  for (size_t node = circuit_first_latch(circuit); node < circuit_first_gate(circuit); node++) {
    enum reset reset = circuit_latch(circuit, node)->reset;
    if (reset != RESET_FREE) step[node] = reset == RESET_ONE ? LITERAL_TRUE : LITERAL_FALSE;
  }
}

/* Frees a step, and returns the inputs and latches of the next. */
static uint32_t *follow(const struct circuit *circuit, uint32_t *step) {
  uint32_t *next = allocate_zeroed(circuit_nodes(circuit), sizeof *next);
  for (size_t node = CIRCUIT_FIRST_INPUT; node < circuit_first_gate(circuit); node++)
    next[node] = node < circuit_first_latch(circuit)
                     ? literal_of(miter_second_input(circuit, node))
                     : literal_image(step, circuit_latch(circuit, node)->next);
  free(step);
  return next;
}

void miter_build(struct miter *miter, const struct classes *classes, bool from_reset,
                 bool with_gates) {
  const struct circuit *circuit = classes->lanes.circuit;
  size_t first_gate = circuit_first_gate(circuit), nodes = circuit_nodes(circuit);
  *miter = (struct miter){0};
  while (circuit_nodes(&miter->circuit) < first_gate + circuit->inputs.count)
    APPEND(&miter->circuit.inputs,
           (struct signal){.literal = literal_of(circuit_nodes(&miter->circuit))});
  struct circuit_builder builder = {.circuit = &miter->circuit};
  uint32_t *step = allocate_zeroed(nodes, sizeof *step);
  for (size_t node = 0; node < first_gate; node++) step[node] = literal_of(node);

  if (from_reset) {
    put_at_reset(circuit, step);
  } else {
    /* Nothing reads a latch that is a member, so there is nothing to assume of it. */
    complete_step(classes, &builder, step, first_gate, nodes, &miter->assumed);
    for (size_t index = 0; with_gates && index < circuit->constraints.count; index++)
      APPEND(&miter->circuit.constraints,
             (struct signal){.literal =
                                 literal_image(step, circuit->constraints.items[index].literal)});
    miter->latches = allocate_zeroed(circuit->latches.count, sizeof *step);
    memcpy(miter->latches, step + circuit_first_latch(circuit),
           circuit->latches.count * sizeof *step);
    step = follow(circuit, step);
  }
  complete_step(classes, &builder, step, 0, with_gates ? nodes : first_gate, &miter->tested);
  free(step);
  builder_release(&builder);
}

void miter_release(struct miter *miter) {
  circuit_release(&miter->circuit);
  free(miter->latches);
  free(miter->assumed.items);
  free(miter->tested.items);
}
