/* A random combinational circuit that can be encoded many times, as frames or as the halves of a
 * miter. Its signals are numbered from 1, inputs first; a negative number is a negation. */
#ifndef FUZZ_CIRCUIT_H
#define FUZZ_CIRCUIT_H

#include "fuzz/workloads/gates.h"

struct gate {
  enum gate_kind kind;
  struct literals operands; /* earlier signals */
};

struct circuit {
  int32_t input_count, gate_count;
  struct gate *gates;
  struct literals outputs; /* signals */
};

struct circuit circuit_draw(struct random *random, int32_t inputs, int32_t gates, int32_t outputs);
void circuit_free(struct circuit *circuit);

/* Adds a copy of the circuit on these literals, and returns the literals of its outputs. */
struct literals circuit_encode(const struct circuit *circuit, const struct encoder *encoder,
                               const struct literals *inputs);

#endif
