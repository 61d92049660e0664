/* Turns the file's variables into dense, ordered nodes, and checks that they form a circuit.
 *
 * First each variable becomes the node of the place where it is defined, found in a sorted table,
 * so that memory does not depend on how large the file's numbers are. Then the gates are sorted
 * depth first, on a stack of their own: a chain of gates can be as long as the file. */
#include "formats/aiger_steps.h"

#include "common/memory.h"

#include <inttypes.h>
#include <stdlib.h>

/* ---- From variables to nodes in the order of the file ---- */

struct definition {
  uint32_t variable, node;
  uint64_t line;
};

struct definitions {
  struct definition *items;
  size_t count, capacity;
};

static bool define(struct input *input, struct definitions *table, uint32_t literal,
                   uint64_t line) {
  if (literal_negated(literal) || literal == LITERAL_FALSE)
    return input_fail(input, line, "cannot define the literal %" PRIu32 ": it is %s", literal,
                      literal_node(literal) == 0 ? "a constant" : "negated");
  struct definition definition = {literal_node(literal), (uint32_t)table->count, line};
  APPEND(table, definition);
  return true;
}

static int compare_variables(const void *left_item, const void *right_item) {
  const struct definition *left = left_item;
  const struct definition *right = right_item;
  return (left->variable > right->variable) - (left->variable < right->variable);
}

static bool refuse_repeats(struct input *input, const struct definitions *table) {
  for (size_t index = 1; index < table->count; index++) {
    const struct definition *one = &table->items[index - 1];
    const struct definition *other = &table->items[index];
    if (one->variable == other->variable)
      return input_fail(input, one->line > other->line ? one->line : other->line,
                        "the literal %" PRIu32 " is defined twice", literal_of(one->variable));
  }
  return true;
}

static bool tabulate(struct input *input, const struct circuit *circuit,
                     struct definitions *table) {
  struct definition constant = {0};
  APPEND(table, constant);
  for (size_t index = 0; index < circuit->inputs.count; index++)
    define(input, table, circuit->inputs.items[index].literal, circuit->inputs.items[index].line);
  for (size_t index = 0; index < circuit->latches.count; index++)
    define(input, table, circuit->latches.items[index].literal, circuit->latches.items[index].line);
  for (size_t index = 0; index < circuit->gates.count; index++)
    define(input, table, circuit->gates.items[index].literal, circuit->gates.items[index].line);
  qsort(table->items, table->count, sizeof *table->items, compare_variables);
  return input_ok(input) && refuse_repeats(input, table);
}

static const struct definition *find_definition(const struct definitions *table,
                                                uint32_t variable) {
  /* Most files leave no variable unused. */
  if (variable < table->count && table->items[variable].variable == variable)
    return &table->items[variable];
  struct definition key = {.variable = variable};
  return bsearch(&key, table->items, table->count, sizeof key, compare_variables);
}

static void resolve(struct input *input, const struct definitions *table, uint32_t *literal,
                    uint64_t line) {
  const struct definition *definition = find_definition(table, literal_node(*literal));
  if (definition)
    *literal = literal_of(definition->node) + literal_negated(*literal);
  else
    input_fail(input, line, "the literal %" PRIu32 " is used but never defined", *literal);
}

static void resolve_signals(struct input *input, const struct definitions *table,
                            struct signals *signals) {
  for (size_t index = 0; index < signals->count; index++) {
    struct signal *signal = &signals->items[index];
    resolve(input, table, &signal->literal, signal->line);
    resolve(input, table, &signal->next, signal->line);
  }
}

/* A gate's own literal stays as it is in the file, to name the gate if it lies on a cycle. */
static bool resolve_circuit(struct input *input, struct circuit *circuit) {
  struct definitions table = {0};
  if (tabulate(input, circuit, &table)) {
    resolve_signals(input, &table, &circuit->inputs);
    resolve_signals(input, &table, &circuit->latches);
    resolve_signals(input, &table, &circuit->outputs);
    resolve_signals(input, &table, &circuit->bad_states);
    resolve_signals(input, &table, &circuit->constraints);
    for (size_t index = 0; index < circuit->gates.count; index++) {
      struct gate *gate = &circuit->gates.items[index];
      resolve(input, &table, &gate->left, gate->line);
      resolve(input, &table, &gate->right, gate->line);
    }
  }
  free(table.items);
  return input_ok(input);
}

/* ---- Each gate after its operands ---- */

/* No gate can get either number: node 0 is the constant, and nodes end at INT32_MAX. */
#define UNSEEN UINT32_C(0)
#define ON_PATH UINT32_MAX

struct sorter {
  const struct gate *gates;
  size_t first_gate;
  uint32_t *new_nodes; /* by the gate's index in the file; or UNSEEN, or ON_PATH */
  struct gates sorted;
  struct {
    size_t *items;
    size_t count, capacity;
  } path; /* gates, each waiting for the next */
};

static bool is_placed(const struct sorter *sorter, uint32_t literal) {
  if (literal_node(literal) < sorter->first_gate) return true;
  uint32_t node = sorter->new_nodes[literal_node(literal) - sorter->first_gate];
  return node != UNSEEN && node != ON_PATH;
}

static uint32_t new_literal(const struct sorter *sorter, uint32_t literal) {
  if (literal_node(literal) < sorter->first_gate) return literal;
  uint32_t node = sorter->new_nodes[literal_node(literal) - sorter->first_gate];
  return literal_of(node) + literal_negated(literal);
}

static void enter_gate(struct sorter *sorter, size_t index) {
  sorter->new_nodes[index] = ON_PATH;
  APPEND(&sorter->path, index);
}

static void place_last_gate(struct sorter *sorter) {
  size_t index = sorter->path.items[--sorter->path.count];
  const struct gate *gate = &sorter->gates[index];
  size_t node = sorter->first_gate + sorter->sorted.count;
  struct gate placed = {literal_of(node), new_literal(sorter, gate->left),
                        new_literal(sorter, gate->right), gate->line};
  APPEND(&sorter->sorted, placed);
  sorter->new_nodes[index] = (uint32_t)node;
}

static bool place_with_operands(struct input *input, struct sorter *sorter, size_t root) {
  enter_gate(sorter, root);
  while (sorter->path.count > 0) {
    const struct gate *gate = &sorter->gates[sorter->path.items[sorter->path.count - 1]];
    uint32_t operand = is_placed(sorter, gate->left) ? gate->right : gate->left;
    if (is_placed(sorter, operand)) {
      place_last_gate(sorter);
      continue;
    }
    size_t index = literal_node(operand) - sorter->first_gate;
    if (sorter->new_nodes[index] == ON_PATH)
      return input_fail(input, gate->line,
                        "the circuit is cyclic: the AND gate %" PRIu32 " depends on itself",
                        gate->literal);
    enter_gate(sorter, index);
  }
  return true;
}

static void follow_gates(const struct sorter *sorter, struct signals *signals) {
  for (size_t index = 0; index < signals->count; index++) {
    struct signal *signal = &signals->items[index];
    signal->literal = new_literal(sorter, signal->literal);
    signal->next = new_literal(sorter, signal->next);
  }
}

static bool sort_gates(struct input *input, struct circuit *circuit) {
  struct sorter sorter = {.gates = circuit->gates.items,
                          .first_gate = circuit_first_gate(circuit),
                          .new_nodes = allocate_zeroed(circuit->gates.count, sizeof(uint32_t))};
  bool acyclic = true;
  for (size_t index = 0; acyclic && index < circuit->gates.count; index++)
    if (sorter.new_nodes[index] == UNSEEN) acyclic = place_with_operands(input, &sorter, index);
  if (acyclic) {
    follow_gates(&sorter, &circuit->latches);
    follow_gates(&sorter, &circuit->outputs);
    follow_gates(&sorter, &circuit->bad_states);
    follow_gates(&sorter, &circuit->constraints);
  }
  free(circuit->gates.items);
  circuit->gates = sorter.sorted;
  free(sorter.new_nodes);
  free(sorter.path.items);
  return acyclic;
}

bool aiger_renumber(struct input *input, struct circuit *circuit) {
  return resolve_circuit(input, circuit) && sort_gates(input, circuit);
}
