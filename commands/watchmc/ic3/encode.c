/* Turns cells and constraints into clauses. */
#include "watchmc/ic3/encode.h"

#include "common/memory.h"

void encode_negation(struct clause *clause, const struct literals *cube) {
  clause->count = 0;
  for (size_t index = 0; index < cube->count; index++) APPEND(clause, -encoded(cube->items[index]));
}

void encode_unit(watch_solver *solver, uint32_t literal) {
  watch_add_clause(solver, (int32_t[]){encoded(literal)}, 1);
}

static void encode_and(watch_solver *solver, int32_t output, const uint32_t *operands,
                       size_t count) {
  for (size_t index = 0; index < count; index++)
    watch_add_clause(solver, (int32_t[]){-output, encoded(operands[index])}, 2);
  watch_add(solver, output);
  for (size_t index = 0; index < count; index++) watch_add(solver, -encoded(operands[index]));
  watch_add(solver, 0);
}

static void encode_equal_if(watch_solver *solver, int32_t condition, int32_t output,
                            int32_t input) {
  watch_add_clause(solver, (int32_t[]){-output, -condition, input}, 3);
  watch_add_clause(solver, (int32_t[]){output, -condition, -input}, 3);
}

static void encode_cell(watch_solver *solver, const struct netlist *netlist, size_t node) {
  const struct cell *cell = &netlist->cells[node];
  const uint32_t *operands = netlist_operands(netlist, cell);
  int32_t output = encoded(literal_of(node));
  if (cell->kind == CELL_AND) {
    encode_and(solver, output, operands, cell->count);
  } else {
    encode_equal_if(solver, encoded(operands[SELECTOR]), output, encoded(operands[IF_TRUE]));
    encode_equal_if(solver, -encoded(operands[SELECTOR]), output, encoded(operands[IF_FALSE]));
  }
}

void encode_cells(watch_solver *solver, const struct netlist *netlist) {
  size_t nodes = circuit_nodes(netlist->circuit);
  encode_unit(solver, LITERAL_TRUE);
  for (size_t node = circuit_first_gate(netlist->circuit); node < nodes; node++)
    if (netlist->cells[node].kind != CELL_NONE) encode_cell(solver, netlist, node);
  /* In a proof, the activation literals of temporary clauses get numbers above all variables seen
   * so far. A unit on a variable above all nodes keeps them from taking the number of an unread
   * latch. */
  encode_unit(solver, literal_of(nodes));
}

void encode_constraints(watch_solver *solver, const struct circuit *circuit) {
  for (size_t index = 0; index < circuit->constraints.count; index++)
    encode_unit(solver, circuit->constraints.items[index].literal);
}
