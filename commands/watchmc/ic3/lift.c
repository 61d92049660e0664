/* Lifting: finds the part of a model's state and inputs that its step depends on.
 *
 * It walks from what the step must achieve down through the cells, and follows only the operands
 * that force each one's value. That costs less than a query, and reads no value that it can do
 * without. */
#include "watchmc/ic3/state.h"

#include "common/memory.h"

/* Puts a literal that the model makes true on the list of those to be justified. */
static void require(struct ic3 *ic3, uint32_t literal) {
  if (ic3->marked[literal]) return;
  ic3->marked[literal] = true;
  APPEND(&ic3->required, literal);
}

static void require_step(struct ic3 *ic3, const struct literals *successor) {
  const struct circuit *circuit = ic3->circuit;
  if (!successor) require(ic3, ic3->bad);
  for (size_t index = 0; successor && index < successor->count; index++)
    require(ic3, circuit_next(circuit, successor->items[index]));
  for (size_t index = 0; index < circuit->constraints.count; index++)
    if (ic3->abstraction.shown[circuit->latches.count + index])
      require(ic3, circuit->constraints.items[index].literal);
}

/* A false conjunction needs one false operand. One that is required already is best; otherwise this
 * takes the first, since the netlist lists those that depend on the fewest latches first. */
static void require_false_operand(struct ic3 *ic3, watch_solver *solver, const uint32_t *operands,
                                  size_t count) {
  for (size_t index = 0; index < count; index++)
    if (ic3->marked[literal_not(operands[index])]) return;
  size_t chosen = 0;
  while (chosen + 1 < count && holds_in_model(solver, operands[chosen])) chosen++;
  require(ic3, literal_not(operands[chosen]));
}

static bool is_cheaper(const struct ic3 *ic3, uint32_t literal, uint32_t rival) {
  if (ic3->marked[rival]) return false;
  const double *ease = ic3->netlist.ease;
  return ic3->marked[literal] || ease[literal_not(literal)] > ease[literal_not(rival)];
}

/* If both branches have the value, the selector does not matter. */
static void justify_multiplexer(struct ic3 *ic3, watch_solver *solver, const uint32_t *operands,
                                bool negated) {
  bool selected = holds_in_model(solver, operands[SELECTOR]);
  uint32_t selector = selected ? operands[SELECTOR] : literal_not(operands[SELECTOR]);
  uint32_t other = operands[selected ? IF_FALSE : IF_TRUE] ^ negated;
  require(ic3, operands[selected ? IF_TRUE : IF_FALSE] ^ negated);
  require(ic3,
          is_cheaper(ic3, other, selector) && holds_in_model(solver, other) ? other : selector);
}

static void justify_cell(struct ic3 *ic3, watch_solver *solver, uint32_t literal) {
  const struct cell *cell = &ic3->netlist.cells[literal_node(literal)];
  const uint32_t *operands = netlist_operands(&ic3->netlist, cell);
  if (cell->kind == CELL_MULTIPLEXER) {
    justify_multiplexer(ic3, solver, operands, literal_negated(literal));
  } else if (literal_negated(literal)) {
    require_false_operand(ic3, solver, operands, cell->count);
  } else {
    for (size_t index = 0; index < cell->count; index++) require(ic3, operands[index]);
  }
}

void lift(struct ic3 *ic3, size_t level, const struct literals *successor, struct literals *cube,
          struct literals *inputs) {
  const struct circuit *circuit = ic3->circuit;
  ic3->required.count = cube->count = 0;
  require_step(ic3, successor);
  for (size_t index = 0; index < ic3->required.count; index++) {
    uint32_t literal = ic3->required.items[index], node = literal_node(literal);
    if (node >= circuit_first_gate(circuit))
      justify_cell(ic3, ic3->frames.items[level].solver, literal);
    else if (node >= circuit_first_latch(circuit) &&
             ic3->abstraction.shown[circuit_latch_index(circuit, literal)])
      APPEND(cube, literal);
    else if (node >= CIRCUIT_FIRST_INPUT && node < circuit_first_latch(circuit) && inputs)
      APPEND(inputs, literal);
  }
  ic3->task->ticks += ic3->required.count;
  literals_mark(&ic3->required, ic3->marked, false);
  literals_sort(cube, ic3->activity);
}
