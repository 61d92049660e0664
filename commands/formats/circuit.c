/* Tells which signals of a circuit are its properties, and frees a circuit. */
#include "formats/circuit.h"

#include <stdlib.h>

const struct signals *circuit_properties(const struct circuit *circuit) {
  bool older_style = circuit->bad_states.count == 0 && circuit->justice_count == 0;
  return older_style ? &circuit->outputs : &circuit->bad_states;
}

static void release_signals(struct signals *signals) {
  for (size_t index = 0; index < signals->count; index++) free(signals->items[index].name);
  free(signals->items);
}

void circuit_release(struct circuit *circuit) {
  release_signals(&circuit->inputs);
  release_signals(&circuit->latches);
  release_signals(&circuit->outputs);
  release_signals(&circuit->bad_states);
  release_signals(&circuit->constraints);
  free(circuit->gates.items);
}
