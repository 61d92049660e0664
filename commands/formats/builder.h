/* Adds gates to a circuit that has all its inputs and latches, and no gates from elsewhere.
 *
 * It hashes by structure: a gate is made only if its operands do not settle it and no earlier gate
 * has the same ones. */
#ifndef BUILDER_H
#define BUILDER_H

#include "formats/circuit.h"

/* It starts as zeros, but for the circuit. */
struct circuit_builder {
  struct circuit *circuit;
  uint32_t *table; /* the literals of the gates, and LITERAL_FALSE in free slots */
  size_t slots;    /* a power of two, and never more than half are used */
};

uint32_t builder_and(struct circuit_builder *builder, uint32_t first, uint32_t second);
uint32_t builder_or(struct circuit_builder *builder, uint32_t first, uint32_t second);
uint32_t builder_xor(struct circuit_builder *builder, uint32_t first, uint32_t second);
uint32_t builder_choose(struct circuit_builder *builder, uint32_t condition, uint32_t if_true,
                        uint32_t if_false);

/* The circuit stays. */
void builder_release(struct circuit_builder *builder);

#endif
