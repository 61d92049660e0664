/* Writes AIGER. A circuit's nodes are already in the order that the binary format demands, so
 * literals are written as they are. */
#include "formats/aiger_write.h"

#include "common/console.h"
#include "common/strings.h"

#include <inttypes.h>

static void write_literals(FILE *file, const struct signals *signals) {
  for (size_t index = 0; index < signals->count; index++)
    fprintf(file, "%" PRIu32 "\n", signals->items[index].literal);
}

static void write_latch(FILE *file, const struct signal *latch, bool ascii) {
  if (ascii) fprintf(file, "%" PRIu32 " ", latch->literal);
  fprintf(file, "%" PRIu32, latch->next);
  if (latch->reset != RESET_ZERO)
    fprintf(file, " %" PRIu32, latch->reset == RESET_ONE ? LITERAL_TRUE : latch->literal);
  fputc('\n', file);
}

/* Seven bits a byte, the lowest first. The top bit says that more follow. */
static void write_difference(FILE *file, uint32_t difference) {
  for (; difference >= 0x80; difference >>= 7) fputc((int)(difference & 0x7f) | 0x80, file);
  fputc((int)difference, file);
}

static void write_gate(FILE *file, const struct gate *gate, bool ascii) {
  uint32_t higher = gate->left > gate->right ? gate->left : gate->right;
  uint32_t lower = gate->left > gate->right ? gate->right : gate->left;
  if (ascii) {
    fprintf(file, "%" PRIu32 " %" PRIu32 " %" PRIu32 "\n", gate->literal, higher, lower);
    return;
  }
  write_difference(file, gate->literal - higher);
  write_difference(file, higher - lower);
}

static void write_symbols(FILE *file, char letter, const struct signals *signals) {
  for (size_t index = 0; index < signals->count; index++)
    if (signals->items[index].name)
      fprintf(file, "%c%zu %s\n", letter, index, signals->items[index].name);
}

static void write_circuit(FILE *file, const struct circuit *circuit, bool ascii) {
  fprintf(file, "%s %zu %zu %zu %zu %zu %zu %zu\n", ascii ? "aag" : "aig",
          circuit_nodes(circuit) - 1, circuit->inputs.count, circuit->latches.count,
          circuit->outputs.count, circuit->gates.count, circuit->bad_states.count,
          circuit->constraints.count);
  if (ascii) write_literals(file, &circuit->inputs);
  for (size_t index = 0; index < circuit->latches.count; index++)
    write_latch(file, &circuit->latches.items[index], ascii);
  write_literals(file, &circuit->outputs);
  write_literals(file, &circuit->bad_states);
  write_literals(file, &circuit->constraints);
  for (size_t index = 0; index < circuit->gates.count; index++)
    write_gate(file, &circuit->gates.items[index], ascii);
  write_symbols(file, 'i', &circuit->inputs);
  write_symbols(file, 'l', &circuit->latches);
  write_symbols(file, 'o', &circuit->outputs);
  write_symbols(file, 'b', &circuit->bad_states);
  write_symbols(file, 'c', &circuit->constraints);
}

void aiger_write(const struct circuit *circuit, const char *path) {
  if (path_is_standard_stream(path)) {
    write_circuit(stdout, circuit, true);
    puts("c");
    return;
  }
  FILE *file = console_create_file(path);
  write_circuit(file, circuit, string_ends_with(path, ".aag"));
  console_close_file(file, path);
}
