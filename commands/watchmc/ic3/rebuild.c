/* Structural hashing: a gate is made only if its operands do not settle it and no earlier gate has
 * the same ones. */
#include "watchmc/ic3/rebuild.h"

#include "common/memory.h"

#include <stdlib.h>

struct builder {
  struct circuit *copy;
  uint32_t *images; /* by the original's node: its literal in the copy */
  uint32_t *table;  /* the literals of the copy's gates, and LITERAL_FALSE in free slots */
  size_t slots;     /* a power of two, and never more than half are used */
};

static uint32_t image_of(const struct builder *builder, uint32_t literal) {
  return builder->images[literal_node(literal)] ^ literal_negated(literal);
}

/* The slot that has the gate with these operands, or the free one where it belongs. */
static uint32_t *find_slot(const struct builder *builder, uint32_t left, uint32_t right) {
  static const uint64_t GOLDEN_RATIO = UINT64_C(0x9e3779b97f4a7c15);
  size_t position = (size_t)(((uint64_t)left << 32 | right) * GOLDEN_RATIO >> 32);
  for (;; position++) {
    uint32_t *slot = &builder->table[position & (builder->slots - 1)];
    if (*slot == LITERAL_FALSE) return slot;
    const struct gate *gate = circuit_gate(builder->copy, literal_node(*slot));
    if (gate->left == left && gate->right == right) return slot;
  }
}

static uint32_t make_and(struct builder *builder, uint32_t first, uint32_t second) {
  uint32_t left = first > second ? first : second, right = first > second ? second : first;
  if (right == LITERAL_FALSE || left == literal_not(right)) return LITERAL_FALSE;
  if (right == LITERAL_TRUE || left == right) return left;
  uint32_t *slot = find_slot(builder, left, right);
  if (*slot == LITERAL_FALSE) {
    *slot = literal_of(circuit_nodes(builder->copy));
    struct gate gate = {.literal = *slot, .left = left, .right = right};
    APPEND(&builder->copy->gates, gate);
  }
  return *slot;
}

static void copy_signals(const struct signals *from, struct signals *to) {
  for (size_t index = 0; index < from->count; index++) APPEND(to, from->items[index]);
}

static void copy_gates(struct builder *builder, const struct gates *gates) {
  for (size_t index = 0; index < gates->count; index++) {
    const struct gate *gate = &gates->items[index];
    builder->images[literal_node(gate->literal)] =
        make_and(builder, image_of(builder, gate->left), image_of(builder, gate->right));
  }
}

static void connect_signals(const struct builder *builder, uint32_t bad) {
  struct circuit *copy = builder->copy;
  for (size_t index = 0; index < copy->latches.count; index++)
    copy->latches.items[index].next = image_of(builder, copy->latches.items[index].next);
  for (size_t index = 0; index < copy->constraints.count; index++)
    copy->constraints.items[index].literal =
        image_of(builder, copy->constraints.items[index].literal);
  struct signal bad_state = {.literal = image_of(builder, bad)};
  APPEND(&copy->bad_states, bad_state);
}

void rebuild(struct circuit *copy, const struct cone *cone, const uint32_t *replacements) {
  const struct circuit *circuit = &cone->circuit;
  struct builder builder = {.copy = copy, .slots = 1};
  while (builder.slots <= 2 * circuit->gates.count) builder.slots *= 2;
  builder.table = allocate_zeroed(builder.slots, sizeof *builder.table);
  builder.images = allocate_zeroed(circuit_nodes(circuit), sizeof *builder.images);
  size_t first_latch = circuit_first_latch(circuit);
  for (size_t node = 0; node < circuit_first_gate(circuit); node++)
    builder.images[node] = node < first_latch ? literal_of(node) : replacements[node - first_latch];

  *copy = (struct circuit){.declared_inputs = circuit->declared_inputs};
  copy_signals(&circuit->inputs, &copy->inputs);
  copy_signals(&circuit->latches, &copy->latches);
  copy_signals(&circuit->constraints, &copy->constraints);
  copy_gates(&builder, &circuit->gates);
  connect_signals(&builder, cone->bad);
  free(builder.table);
  free(builder.images);
}
