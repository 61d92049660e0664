/* The target for AIGER, ASCII and binary. */
#include "libfuzzer/reader.h"

#include "formats/aiger.h"

static uint64_t add_signals(uint64_t digest, const struct signals *signals, size_t nodes) {
  for (size_t index = 0; index < signals->count; index++) {
    const struct signal *signal = &signals->items[index];
    assert(literal_node(signal->literal) < nodes && literal_node(signal->next) < nodes);
    digest = digest_add(digest_add(digest, signal->literal), signal->next);
    for (const char *name = signal->name; name && *name; name++) digest = digest_add(digest, *name);
  }
  return digest;
}

static uint64_t digest_circuit(const struct circuit *circuit) {
  uint64_t digest = 0;
  size_t node = circuit_first_gate(circuit);
  for (size_t index = 0; index < circuit->gates.count; index++, node++) {
    const struct gate *gate = &circuit->gates.items[index];
    assert(gate->literal == literal_of(node));
    assert(literal_node(gate->left) < node && literal_node(gate->right) < node);
    digest = digest_add(digest_add(digest, gate->left), gate->right);
  }
  const struct signals *sections[] = {&circuit->inputs, &circuit->latches, &circuit->outputs,
                                      &circuit->bad_states, &circuit->constraints};
  for (size_t index = 0; index < sizeof sections / sizeof *sections; index++)
    digest = add_signals(digest, sections[index], node);
  return digest;
}

uint64_t reader_digest(struct input *input) {
  struct circuit circuit;
  uint64_t digest = aiger_read(input, &circuit) ? digest_circuit(&circuit) : 0;
  circuit_release(&circuit);
  return digest;
}
