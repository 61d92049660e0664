/* Cone-of-influence reduction: marks the nodes that the properties and constraints depend on, and
 * copies them in their old order. */
#include "watchmc/cone.h"

#include "common/memory.h"

#include <stdlib.h>

struct extraction {
  const struct circuit *model;
  bool *reached;       /* by the model's node */
  uint32_t *new_nodes; /* likewise */
  struct {
    uint32_t *items;
    size_t count, capacity;
  } unexplored;
};

static void reach(struct extraction *extraction, uint32_t literal) {
  uint32_t node = literal_node(literal);
  if (extraction->reached[node]) return;
  extraction->reached[node] = true;
  APPEND(&extraction->unexplored, node);
}

static void explore(struct extraction *extraction) {
  const struct circuit *model = extraction->model;
  while (extraction->unexplored.count > 0) {
    uint32_t node = extraction->unexplored.items[--extraction->unexplored.count];
    if (node >= circuit_first_gate(model)) {
      reach(extraction, circuit_gate(model, node)->left);
      reach(extraction, circuit_gate(model, node)->right);
    } else if (node >= circuit_first_latch(model)) {
      reach(extraction, circuit_latch(model, node)->next);
    }
  }
}

static void number_reached_nodes(struct extraction *extraction) {
  uint32_t next_node = CIRCUIT_FIRST_INPUT;
  for (size_t node = CIRCUIT_FIRST_INPUT; node < circuit_nodes(extraction->model); node++)
    if (extraction->reached[node]) extraction->new_nodes[node] = next_node++;
}

static uint32_t new_literal(const struct extraction *extraction, uint32_t literal) {
  return literal_of(extraction->new_nodes[literal_node(literal)]) + literal_negated(literal);
}

static void copy_signals(const struct extraction *extraction, const struct signals *from,
                         struct signals *to) {
  for (size_t index = 0; index < from->count; index++) {
    const struct signal *signal = &from->items[index];
    if (!extraction->reached[literal_node(signal->literal)]) continue;
    struct signal copy = {.literal = new_literal(extraction, signal->literal),
                          .position = (uint32_t)index,
                          .next = new_literal(extraction, signal->next),
                          .reset = signal->reset};
    APPEND(to, copy);
  }
}

static uint32_t add_gate(struct circuit *circuit, uint32_t left, uint32_t right) {
  struct gate gate = {.literal = literal_of(circuit_nodes(circuit)), .left = left, .right = right};
  APPEND(&circuit->gates, gate);
  return gate.literal;
}

static void copy_reached(const struct extraction *extraction, struct circuit *circuit) {
  const struct circuit *model = extraction->model;
  copy_signals(extraction, &model->inputs, &circuit->inputs);
  copy_signals(extraction, &model->latches, &circuit->latches);
  copy_signals(extraction, &model->constraints, &circuit->constraints);
  circuit->declared_inputs = (uint32_t)circuit->inputs.count;
  for (size_t index = 0; index < model->gates.count; index++) {
    const struct gate *gate = &model->gates.items[index];
    if (extraction->reached[literal_node(gate->literal)])
      add_gate(circuit, new_literal(extraction, gate->left), new_literal(extraction, gate->right));
  }
}

static uint32_t add_or(struct circuit *circuit, uint32_t left, uint32_t right) {
  return literal_not(add_gate(circuit, literal_not(left), literal_not(right)));
}

void cone_extract(struct cone *cone, const struct circuit *model, const uint32_t *bad,
                  size_t count) {
  struct extraction extraction = {.model = model,
                                  .reached = allocate_zeroed(circuit_nodes(model), sizeof(bool)),
                                  .new_nodes =
                                      allocate_zeroed(circuit_nodes(model), sizeof(uint32_t))};
  for (size_t index = 0; index < count; index++) reach(&extraction, bad[index]);
  for (size_t index = 0; index < model->constraints.count; index++)
    reach(&extraction, model->constraints.items[index].literal);
  explore(&extraction);
  number_reached_nodes(&extraction);

  *cone = (struct cone){.model = model, .bad = new_literal(&extraction, bad[0])};
  copy_reached(&extraction, &cone->circuit);
  for (size_t index = 1; index < count; index++)
    cone->bad = add_or(&cone->circuit, cone->bad, new_literal(&extraction, bad[index]));

  free(extraction.reached);
  free(extraction.new_nodes);
  free(extraction.unexplored.items);
}

static void scatter(const struct signals *signals, const bool *narrow, bool *wide) {
  for (size_t index = 0; index < signals->count; index++)
    wide[signals->items[index].position] = narrow[index];
}

void cone_widen_trace(const struct cone *cone, const struct trace *narrow, struct trace *wide) {
  trace_start(wide, cone->model, narrow->steps);
  scatter(&cone->circuit.latches, narrow->initial_state, wide->initial_state);
  for (size_t step = 0; step < narrow->steps; step++)
    scatter(&cone->circuit.inputs, trace_inputs(narrow, step), trace_inputs(wide, step));
}

static uint32_t widen_latch(const struct cone *cone, uint32_t literal) {
  uint32_t position = circuit_latch(&cone->circuit, literal_node(literal))->position;
  return cone->model->latches.items[position].literal + literal_negated(literal);
}

void cone_widen_invariant(const struct cone *cone, const struct invariant *narrow,
                          struct invariant *wide) {
  for (size_t index = 0; index < narrow->count; index++) {
    uint32_t literal = narrow->items[index];
    APPEND(wide, literal == CLAUSE_END ? CLAUSE_END : widen_latch(cone, literal));
  }
}

void cone_release(struct cone *cone) { circuit_release(&cone->circuit); }
