/* Structural hashing, in a table with open addressing. */
#include "formats/builder.h"

#include "common/memory.h"

#include <stdlib.h>

/* The slot that has the gate with these operands, or the free one where it belongs. */
static uint32_t *find_slot(const struct circuit_builder *builder, uint32_t left, uint32_t right) {
  static const uint64_t GOLDEN_RATIO = UINT64_C(0x9e3779b97f4a7c15);
  size_t position = (size_t)(((uint64_t)left << 32 | right) * GOLDEN_RATIO >> 32);
  for (;; position++) {
    uint32_t *slot = &builder->table[position & (builder->slots - 1)];
    if (*slot == LITERAL_FALSE) return slot;
    const struct gate *gate = circuit_gate(builder->circuit, literal_node(*slot));
    if (gate->left == left && gate->right == right) return slot;
  }
}

static void grow_table(struct circuit_builder *builder) {
  enum { FIRST_SLOTS = 64 };
  free(builder->table);
  builder->slots = builder->slots ? 2 * builder->slots : FIRST_SLOTS;
  builder->table = allocate_zeroed(builder->slots, sizeof *builder->table);
  const struct gates *gates = &builder->circuit->gates;
  for (size_t index = 0; index < gates->count; index++) {
    const struct gate *gate = &gates->items[index];
    *find_slot(builder, gate->left, gate->right) = gate->literal;
  }
}

uint32_t builder_and(struct circuit_builder *builder, uint32_t first, uint32_t second) {
  uint32_t left = first > second ? first : second, right = first > second ? second : first;
  if (right == LITERAL_FALSE || left == literal_not(right)) return LITERAL_FALSE;
  if (right == LITERAL_TRUE || left == right) return left;
  if (2 * builder->circuit->gates.count >= builder->slots) grow_table(builder);
  uint32_t *slot = find_slot(builder, left, right);
  if (*slot == LITERAL_FALSE) {
    *slot = literal_of(circuit_nodes(builder->circuit));
    struct gate gate = {.literal = *slot, .left = left, .right = right};
    APPEND(&builder->circuit->gates, gate);
  }
  return *slot;
}

uint32_t builder_or(struct circuit_builder *builder, uint32_t first, uint32_t second) {
  return literal_not(builder_and(builder, literal_not(first), literal_not(second)));
}

uint32_t builder_xor(struct circuit_builder *builder, uint32_t first, uint32_t second) {
  return builder_choose(builder, first, literal_not(second), second);
}

uint32_t builder_choose(struct circuit_builder *builder, uint32_t condition, uint32_t if_true,
                        uint32_t if_false) {
  if (if_true == if_false) return if_true;
  if (if_true == LITERAL_TRUE) return builder_or(builder, condition, if_false);
  if (if_false == LITERAL_TRUE) return builder_or(builder, literal_not(condition), if_true);
  uint32_t taken = builder_and(builder, condition, if_true);
  return builder_or(builder, taken, builder_and(builder, literal_not(condition), if_false));
}

void builder_release(struct circuit_builder *builder) { free(builder->table); }
