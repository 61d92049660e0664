/* Reduces a cone: first hashes the gates into a copy that has all inputs and latches, and then
 * takes its cone. */
#include "watchmc/merge/reduce.h"

#include "common/memory.h"
#include "formats/builder.h"

#include <stdlib.h>

static void copy_nodes(struct cone *copy, const struct cone *base, const uint32_t *replacements,
                       uint32_t *images) {
  const struct circuit *circuit = &base->circuit;
  struct circuit_builder builder = {.circuit = &copy->circuit};
  for (size_t node = 0; node < circuit_nodes(circuit); node++) {
    images[node] = literal_of(node);
    if (replacements[node] != literal_of(node)) {
      images[node] = literal_image(images, replacements[node]);
    } else if (node >= circuit_first_gate(circuit)) {
      const struct gate *gate = circuit_gate(circuit, node);
      images[node] = builder_and(&builder, literal_image(images, gate->left),
                                 literal_image(images, gate->right));
    }
    if (copy->origins.count < circuit_nodes(&copy->circuit))
      APPEND(&copy->origins, base->origins.items[node]);
  }
  builder_release(&builder);
}

uint32_t *reduce_cone(struct cone *reduced, const struct cone *base, const uint32_t *replacements) {
  const struct circuit *circuit = &base->circuit;
  struct cone copy = {.model = base->model};
  struct signals *latches = &copy.circuit.latches;
  for (size_t index = 0; index < circuit->inputs.count; index++)
    APPEND(&copy.circuit.inputs, circuit->inputs.items[index]);
  for (size_t index = 0; index < circuit->latches.count; index++)
    APPEND(latches, circuit->latches.items[index]);
  uint32_t *images = allocate_zeroed(circuit_nodes(circuit), sizeof *images);
  copy_nodes(&copy, base, replacements, images);

  for (size_t index = 0; index < latches->count; index++)
    latches->items[index].next = literal_image(images, latches->items[index].next);
  for (size_t index = 0; index < circuit->constraints.count; index++)
    APPEND(&copy.circuit.constraints,
           (struct signal){.literal =
                               literal_image(images, circuit->constraints.items[index].literal)});
  struct literals bad = {0};
  for (size_t index = 0; index < circuit->bad_states.count; index++)
    APPEND(&bad, literal_image(images, circuit->bad_states.items[index].literal));
  cone_extract(reduced, &copy.circuit, bad.items, bad.count);

  for (size_t node = 0; node < circuit_nodes(circuit); node++)
    if (!cone_find(reduced, images[node], &images[node])) images[node] = CLAUSE_END;
  cone_chain(reduced, &copy);
  cone_release(&copy);
  free(bad.items);
  return images;
}
