/* Traces a value back through a run to the nodes that it came from.
 *
 * The cone of influence would not do: for an assertion on one word of a memory, it has every word.
 * So this follows only what had an effect in the run. An AND gate owes its value to the operands
 * that have the same value, and a multiplexer to its condition and the operand that this chose. */
#include "watchmc/show/waveform.h"

#include "common/memory.h"

#include <stdlib.h>
#include <string.h>

struct tracing {
  const struct waveform *waveform;
  const struct circuit *circuit;
  size_t step;
  bool *needed; /* by node, in that step */
};

static bool value_of(const struct tracing *tracing, uint32_t literal) {
  return waveform_value(tracing->waveform, tracing->step, literal);
}

static void need(struct tracing *tracing, uint32_t literal) {
  tracing->needed[literal_node(literal)] = true;
}

/* The gate whose negation this is, or null. */
static const struct gate *negated_gate(const struct circuit *circuit, uint32_t literal) {
  if (!literal_negated(literal) || literal_node(literal) < circuit_first_gate(circuit)) return NULL;
  return circuit_gate(circuit, literal_node(literal));
}

static bool has_operand(const struct gate *gate, uint32_t literal) {
  return gate->left == literal || gate->right == literal;
}

/* If the gate is NOT (c AND a) AND NOT (NOT c AND b), this is the half whose condition holds. */
static const struct gate *find_chosen_half(const struct tracing *tracing, const struct gate *gate) {
  const struct gate *one = negated_gate(tracing->circuit, gate->left);
  const struct gate *other = negated_gate(tracing->circuit, gate->right);
  if (!one || !other) return NULL;
  uint32_t condition = has_operand(other, literal_not(one->left)) ? one->left : one->right;
  if (!has_operand(other, literal_not(condition))) return NULL;
  return value_of(tracing, condition) ? one : other;
}

static void trace_gate(struct tracing *tracing, const struct gate *gate) {
  const struct gate *half = find_chosen_half(tracing, gate);
  if (half) {
    need(tracing, half->literal);
    need(tracing, half->left);
    need(tracing, half->right);
    return;
  }
  bool value = value_of(tracing, gate->literal);
  if (value_of(tracing, gate->left) == value) need(tracing, gate->left);
  if (value_of(tracing, gate->right) == value) need(tracing, gate->right);
}

/* Goes from the latches that this step needs to their next states in the step before. */
static void go_back(struct tracing *tracing, bool *spare) {
  const struct circuit *circuit = tracing->circuit;
  memcpy(spare, tracing->needed + circuit_first_latch(circuit),
         circuit->latches.count * sizeof(bool));
  memset(tracing->needed, 0, circuit_nodes(circuit) * sizeof(bool));
  for (size_t index = 0; index < circuit->latches.count; index++)
    if (spare[index]) need(tracing, circuit->latches.items[index].next);
}

bool *waveform_find_causes(const struct waveform *waveform, uint32_t literal) {
  const struct circuit *circuit = &waveform->design->circuit;
  size_t nodes = circuit_nodes(circuit);
  bool *causes = allocate_zeroed(nodes, sizeof(bool));
  bool *spare = allocate_zeroed(circuit->latches.count, sizeof(bool));
  struct tracing tracing = {waveform, circuit, waveform->steps,
                            allocate_zeroed(nodes, sizeof(bool))};
  need(&tracing, literal);
  while (tracing.step-- > 0) {
    for (size_t node = nodes; node-- > 0;) {
      if (!tracing.needed[node]) continue;
      causes[node] = true;
      if (node >= circuit_first_gate(circuit)) trace_gate(&tracing, circuit_gate(circuit, node));
    }
    go_back(&tracing, spare);
  }
  free(tracing.needed);
  free(spare);
  return causes;
}
