/* Cone-of-influence reduction: marks the nodes that the properties and constraints depend on, and
 * copies them in their old order. */
#include "watchmc/core/cone.h"

#include "common/memory.h"

#include <stdlib.h>

/* ---- Marking ---- */

static void reach(bool *reached, struct literals *unexplored, uint32_t literal) {
  if (reached[literal_node(literal)]) return;
  reached[literal_node(literal)] = true;
  APPEND(unexplored, literal);
}

bool *cone_mark(const struct circuit *model, const uint32_t *bad, size_t count) {
  bool *reached = allocate_zeroed(circuit_nodes(model), sizeof *reached);
  reached[literal_node(LITERAL_FALSE)] = true;
  struct literals unexplored = {0};
  for (size_t index = 0; index < count; index++) reach(reached, &unexplored, bad[index]);
  for (size_t index = 0; index < model->constraints.count; index++)
    reach(reached, &unexplored, model->constraints.items[index].literal);
  while (unexplored.count > 0) {
    uint32_t node = literal_node(unexplored.items[--unexplored.count]);
    if (node >= circuit_first_gate(model)) {
      reach(reached, &unexplored, circuit_gate(model, node)->left);
      reach(reached, &unexplored, circuit_gate(model, node)->right);
    } else if (node >= circuit_first_latch(model)) {
      reach(reached, &unexplored, circuit_latch(model, node)->next);
    }
  }
  free(unexplored.items);
  return reached;
}

/* ---- Copying ---- */

struct extraction {
  bool *reached;       /* by the model's node */
  uint32_t *new_nodes; /* likewise */
};

static uint32_t new_literal(const struct extraction *extraction, uint32_t literal) {
  return literal_of(extraction->new_nodes[literal_node(literal)]) + literal_negated(literal);
}

static void copy_signals(const struct extraction *extraction, const struct signals *from,
                         struct signals *to) {
  for (size_t index = 0; index < from->count; index++) {
    const struct signal *signal = &from->items[index];
    if (!extraction->reached[literal_node(signal->literal)]) continue;
    struct signal copy = {.literal = new_literal(extraction, signal->literal),
                          .next = new_literal(extraction, signal->next),
                          .reset = signal->reset};
    APPEND(to, copy);
  }
}

static void copy_gates(const struct extraction *extraction, const struct gates *from,
                       struct gates *to) {
  for (size_t index = 0; index < from->count; index++) {
    const struct gate *gate = &from->items[index];
    if (!extraction->reached[literal_node(gate->literal)]) continue;
    struct gate copy = {.literal = new_literal(extraction, gate->literal),
                        .left = new_literal(extraction, gate->left),
                        .right = new_literal(extraction, gate->right)};
    APPEND(to, copy);
  }
}

void cone_extract(struct cone *cone, const struct circuit *model, const uint32_t *bad,
                  size_t count) {
  struct extraction extraction = {.reached = cone_mark(model, bad, count),
                                  .new_nodes =
                                      allocate_zeroed(circuit_nodes(model), sizeof(uint32_t))};
  *cone = (struct cone){.model = model};
  for (size_t node = 0; node < circuit_nodes(model); node++) {
    if (!extraction.reached[node]) continue;
    extraction.new_nodes[node] = (uint32_t)cone->origins.count;
    APPEND(&cone->origins, literal_of(node));
  }

  struct circuit *circuit = &cone->circuit;
  copy_signals(&extraction, &model->inputs, &circuit->inputs);
  copy_signals(&extraction, &model->latches, &circuit->latches);
  copy_signals(&extraction, &model->constraints, &circuit->constraints);
  copy_gates(&extraction, &model->gates, &circuit->gates);
  for (size_t index = 0; index < count; index++)
    APPEND(&circuit->bad_states, (struct signal){.literal = new_literal(&extraction, bad[index])});
  free(extraction.reached);
  free(extraction.new_nodes);
}

void cone_release(struct cone *cone) {
  circuit_release(&cone->circuit);
  free(cone->origins.items);
}

/* ---- Between the cone and the model ---- */

void cone_chain(struct cone *inner, const struct cone *outer) {
  for (size_t node = 0; node < inner->origins.count; node++)
    inner->origins.items[node] = cone_origin(outer, inner->origins.items[node]);
  inner->model = outer->model;
}

bool cone_find(const struct cone *cone, uint32_t origin, uint32_t *literal) {
  size_t low = 0, high = cone->origins.count;
  while (high - low > 1) {
    size_t middle = low + (high - low) / 2;
    if (cone->origins.items[middle] <= origin)
      low = middle;
    else
      high = middle;
  }
  *literal = literal_of(low) + literal_negated(origin);
  return cone_origin(cone, *literal) == origin;
}

static void scatter(const struct cone *cone, const struct signals *signals, size_t first_node,
                    const bool *narrow, bool *wide) {
  for (size_t index = 0; index < signals->count; index++)
    wide[literal_node(cone_origin(cone, signals->items[index].literal)) - first_node] =
        narrow[index];
}

void cone_widen_trace(const struct cone *cone, const struct trace *narrow, struct trace *wide) {
  trace_start(wide, cone->model, narrow->steps);
  scatter(cone, &cone->circuit.latches, circuit_first_latch(cone->model), narrow->initial_state,
          wide->initial_state);
  for (size_t step = 0; step < narrow->steps; step++)
    scatter(cone, &cone->circuit.inputs, CIRCUIT_FIRST_INPUT, trace_inputs(narrow, step),
            trace_inputs(wide, step));
}

void cone_widen_clauses(const struct cone *cone, struct literals *clauses) {
  for (size_t index = 0; index < clauses->count; index++)
    if (clauses->items[index] != CLAUSE_END)
      clauses->items[index] = cone_origin(cone, clauses->items[index]);
}
