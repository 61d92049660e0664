/* Covers a circuit with cells, from its outputs down. A cell absorbs only gates that nothing else
 * reads, so no logic is duplicated. */
#include "watchmc/ic3/netlist.h"

#include "common/memory.h"

#include <stdlib.h>

struct mapper {
  struct netlist *netlist;
  const struct circuit *circuit;
  uint32_t *readers; /* by node */
  bool *absorbed;    /* by node */
};

/* ---- Measures ---- */

static void count_readers(struct mapper *mapper) {
  enum { OUTSIDE_READERS = 2 }; /* enough to keep the gate out of any cell */
  const struct circuit *circuit = mapper->circuit;
  uint32_t *readers = mapper->readers;
  for (size_t index = 0; index < circuit->bad_states.count; index++)
    readers[literal_node(circuit->bad_states.items[index].literal)] = OUTSIDE_READERS;
  for (size_t index = 0; index < circuit->latches.count; index++)
    readers[literal_node(circuit->latches.items[index].next)] = OUTSIDE_READERS;
  for (size_t index = 0; index < circuit->constraints.count; index++)
    readers[literal_node(circuit->constraints.items[index].literal)] = OUTSIDE_READERS;
  for (size_t index = circuit->gates.count; index-- > 0;) {
    const struct gate *gate = &circuit->gates.items[index];
    if (readers[literal_node(gate->literal)] == 0) continue;
    readers[literal_node(gate->left)]++;
    readers[literal_node(gate->right)]++;
  }
}

static void estimate_ease(struct mapper *mapper) {
  const struct circuit *circuit = mapper->circuit;
  double *ease = mapper->netlist->ease;
  for (size_t index = 0; index < circuit->latches.count; index++) {
    uint32_t latch = circuit->latches.items[index].literal;
    ease[latch] = ease[literal_not(latch)] = -1;
  }
  for (size_t index = 0; index < circuit->gates.count; index++) {
    const struct gate *gate = &circuit->gates.items[index];
    ease[gate->literal] =
        ease[gate->left] > ease[gate->right] ? ease[gate->left] : ease[gate->right];
    ease[literal_not(gate->literal)] =
        ease[literal_not(gate->left)] + ease[literal_not(gate->right)];
  }
}

/* ---- Cells ---- */

/* The literal's gate if it has just one reader, or null. */
static const struct gate *private_gate(const struct mapper *mapper, uint32_t literal) {
  uint32_t node = literal_node(literal);
  if (node < circuit_first_gate(mapper->circuit) || mapper->readers[node] != 1) return NULL;
  return circuit_gate(mapper->circuit, node);
}

static bool reads(const struct gate *gate, uint32_t literal) {
  return gate->left == literal || gate->right == literal;
}

static uint32_t other_operand(const struct gate *gate, uint32_t literal) {
  return gate->left == literal ? gate->right : gate->left;
}

/* Matches "neither (s and x) nor (not s and y)", and if so gives its selector s. */
static bool is_multiplexer(const struct mapper *mapper, const struct gate *gate,
                           uint32_t *selector) {
  if (!literal_negated(gate->left) || !literal_negated(gate->right)) return false;
  const struct gate *left = private_gate(mapper, gate->left);
  const struct gate *right = private_gate(mapper, gate->right);
  if (!left || !right) return false;
  *selector = reads(right, literal_not(left->left)) ? left->left : left->right;
  return reads(right, literal_not(*selector));
}

static void list_multiplexer(struct mapper *mapper, const struct gate *gate, uint32_t selector,
                             struct literals *operands) {
  uint32_t left = literal_node(gate->left), right = literal_node(gate->right);
  mapper->absorbed[left] = mapper->absorbed[right] = true;
  APPEND(operands, selector);
  APPEND(operands, literal_not(other_operand(circuit_gate(mapper->circuit, left), selector)));
  APPEND(operands,
         literal_not(other_operand(circuit_gate(mapper->circuit, right), literal_not(selector))));
}

static void list_conjuncts(struct mapper *mapper, const struct gate *gate,
                           struct literals *operands) {
  APPEND(operands, gate->left);
  APPEND(operands, gate->right);
  for (size_t index = 0; index < operands->count;) {
    uint32_t literal = operands->items[index], selector = 0;
    const struct gate *inner = literal_negated(literal) ? NULL : private_gate(mapper, literal);
    if (inner && !is_multiplexer(mapper, inner, &selector)) {
      mapper->absorbed[literal_node(literal)] = true;
      operands->items[index] = inner->left;
      APPEND(operands, inner->right);
    } else {
      index++;
    }
  }
  literals_sort(operands, mapper->netlist->ease);
}

static void make_cell(struct mapper *mapper, const struct gate *gate, struct literals *scratch) {
  struct netlist *netlist = mapper->netlist;
  uint32_t selector = 0;
  enum cell_kind kind = is_multiplexer(mapper, gate, &selector) ? CELL_MULTIPLEXER : CELL_AND;
  scratch->count = 0;
  if (kind == CELL_MULTIPLEXER)
    list_multiplexer(mapper, gate, selector, scratch);
  else
    list_conjuncts(mapper, gate, scratch);
  netlist->cells[literal_node(gate->literal)] = (struct cell){
      .kind = kind, .count = (uint32_t)scratch->count, .first = netlist->operands.count};
  for (size_t index = 0; index < scratch->count; index++)
    APPEND(&netlist->operands, scratch->items[index]);
}

void netlist_build(struct netlist *netlist, const struct circuit *circuit) {
  size_t nodes = circuit_nodes(circuit);
  *netlist = (struct netlist){.circuit = circuit,
                              .cells = allocate_zeroed(nodes, sizeof(struct cell)),
                              .ease = allocate_zeroed(2 * nodes, sizeof(double))};
  struct mapper mapper = {.netlist = netlist,
                          .circuit = circuit,
                          .readers = allocate_zeroed(nodes, sizeof(uint32_t)),
                          .absorbed = allocate_zeroed(nodes, sizeof(bool))};
  count_readers(&mapper);
  estimate_ease(&mapper);
  struct literals scratch = {0};
  for (size_t node = nodes; node-- > circuit_first_gate(circuit);)
    if (mapper.readers[node] > 0 && !mapper.absorbed[node])
      make_cell(&mapper, circuit_gate(circuit, node), &scratch);
  free(scratch.items);
  free(mapper.readers);
  free(mapper.absorbed);
}

void netlist_release(struct netlist *netlist) {
  free(netlist->cells);
  free(netlist->ease);
  free(netlist->operands.items);
}
