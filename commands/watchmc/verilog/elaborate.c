/* Gives each net a literal. Free nets become inputs and registers become latches; then the gates
 * are built, each after its operands. Assumptions become constraints. */
#include "watchmc/verilog/elaborate.h"

#include "common/console.h"
#include "common/memory.h"
#include "formats/builder.h"
#include "watchmc/verilog/clocks.h"
#include "watchmc/verilog/labels.h"

#include <stdlib.h>

/* In place of the literal of a gate that is not built yet, and of one that waits for an operand. */
static const uint32_t UNBUILT = UINT32_MAX, WAITING = UINT32_MAX - 1;

struct elaboration {
  const struct schematic *schematic;
  struct circuit_builder builder;
  uint32_t *literals; /* by net */
  struct {
    uint32_t *items; /* nets, each an operand of the one before */
    size_t count, capacity;
  } waiting;
};

/* ---- Inputs and latches ---- */

static struct signal *add_signal(struct signals *signals, uint32_t literal) {
  struct signal signal = {.literal = literal, .position = (uint32_t)signals->count};
  APPEND(signals, signal);
  return &signals->items[signal.position];
}

static void add_inputs_and_latches(struct elaboration *elaboration, struct circuit *circuit) {
  const struct net *nets = elaboration->schematic->nets.items;
  size_t count = elaboration->schematic->nets.count;
  uint32_t *literals = elaboration->literals;
  literals[NET_ZERO] = LITERAL_FALSE;
  literals[NET_ONE] = LITERAL_TRUE;
  for (size_t net = NET_ONE + 1; net < count; net++)
    if (cell_is_gate(nets[net].kind) || cell_is_register(nets[net].kind))
      literals[net] = UNBUILT;
    else
      literals[net] = add_signal(&circuit->inputs, literal_of(circuit_nodes(circuit)))->literal;
  circuit->declared_inputs = (uint32_t)circuit->inputs.count;
  for (size_t net = NET_ONE + 1; net < count; net++)
    if (cell_is_register(nets[net].kind))
      literals[net] = add_signal(&circuit->latches, literal_of(circuit_nodes(circuit)))->literal;
}

static void connect_latch(const struct elaboration *elaboration, const struct net *net,
                          struct signal *latch) {
  latch->next = elaboration->literals[net->operands[0]];
  latch->reset = net->reset;
  if (net->kind == CELL_INITIAL_STATE) latch->reset = RESET_ONE;
  if (net->kind == CELL_ANY_CONSTANT) {
    latch->next = latch->literal;
    latch->reset = RESET_FREE;
  }
}

/* ---- Gates ---- */

static uint32_t build_cell(struct elaboration *elaboration, const struct net *net) {
  struct circuit_builder *builder = &elaboration->builder;
  uint32_t first = elaboration->literals[net->operands[0]];
  uint32_t second = elaboration->literals[net->operands[1]];
  switch (net->kind) {
  case CELL_NOT:
    return literal_not(first);
  case CELL_AND:
    return builder_and(builder, first, second);
  case CELL_OR:
    return builder_or(builder, first, second);
  case CELL_XOR:
    return builder_xor(builder, first, second);
  case CELL_XNOR:
    return literal_not(builder_xor(builder, first, second));
  case CELL_MUX:
    return builder_choose(builder, elaboration->literals[net->operands[2]], second, first);
  default:
    return first;
  }
}

/* The loop is the waiting nets from this one on. */
static _Noreturn void refuse_loop(const struct elaboration *elaboration, uint32_t net) {
  char *name = NULL;
  for (size_t index = elaboration->waiting.count; index-- > 0 && !name;) {
    name = schematic_name_net(elaboration->schematic, elaboration->waiting.items[index]);
    if (elaboration->waiting.items[index] == net) break;
  }
  console_die("%s depends on itself, with no flip-flop between", name ? name : "a signal");
}

/* An operand of the net that is not built, or NET_ZERO. */
static uint32_t find_unbuilt_operand(const struct elaboration *elaboration, const struct net *net) {
  for (size_t index = 0; index < NET_OPERANDS; index++) {
    uint32_t operand = net->operands[index];
    if (elaboration->literals[operand] == WAITING) refuse_loop(elaboration, operand);
    if (elaboration->literals[operand] == UNBUILT) return operand;
  }
  return NET_ZERO;
}

static void build_net(struct elaboration *elaboration, uint32_t root) {
  APPEND(&elaboration->waiting, root);
  while (elaboration->waiting.count > 0) {
    uint32_t number = elaboration->waiting.items[elaboration->waiting.count - 1];
    const struct net *net = &elaboration->schematic->nets.items[number];
    elaboration->literals[number] = WAITING;
    uint32_t operand = find_unbuilt_operand(elaboration, net);
    if (operand != NET_ZERO) {
      APPEND(&elaboration->waiting, operand);
    } else {
      elaboration->literals[number] = build_cell(elaboration, net);
      elaboration->waiting.count--;
    }
  }
}

/* ---- Statements and wires ---- */

static void add_statements(struct elaboration *elaboration, struct design *design) {
  const struct schematic *schematic = elaboration->schematic;
  struct labels labels = {0};
  for (size_t index = 0; index < schematic->statements.count; index++) {
    const struct statement *statement = &schematic->statements.items[index];
    uint32_t condition = elaboration->literals[statement->condition];
    uint32_t event =
        builder_and(&elaboration->builder, elaboration->literals[statement->enable],
                    statement->kind == CELL_COVER ? condition : literal_not(condition));
    if (statement->kind != CELL_ASSUME)
      labels_add(&labels, statement, event);
    else if (event != LITERAL_FALSE)
      add_signal(&design->circuit.constraints, literal_not(event));
  }
  labels_finish(&labels, &design->checks);
}

static void take_wires(struct schematic *schematic, const uint32_t *literals,
                       struct design *design) {
  design->buses = schematic->wires;
  schematic->wires = (struct buses){0};
  for (size_t index = 0; index < design->buses.count; index++) {
    struct bus *bus = &design->buses.items[index];
    for (size_t bit = 0; bit < bus->width; bit++) bus->bits[bit] = literals[bus->bits[bit]];
  }
}

void elaborate(struct schematic *schematic, struct design *design) {
  struct clock clock = clocks_find_only(schematic);
  struct circuit *circuit = &design->circuit;
  uint32_t *literals = allocate_zeroed(schematic->nets.count, sizeof *literals);
  struct elaboration elaboration = {
      .schematic = schematic, .builder.circuit = circuit, .literals = literals};
  add_inputs_and_latches(&elaboration, circuit);
  for (uint32_t net = 0; net < schematic->nets.count; net++)
    if (literals[net] == UNBUILT) build_net(&elaboration, net);
  struct signal *latch = circuit->latches.items;
  for (size_t net = 0; net < schematic->nets.count; net++)
    if (cell_is_register(schematic->nets.items[net].kind))
      connect_latch(&elaboration, &schematic->nets.items[net], latch++);
  add_statements(&elaboration, design);

  take_wires(schematic, literals, design);
  design->clock = literals[clock.net] ^ clock.falling;
  design->top = schematic->top;
  schematic->top = NULL;
  builder_release(&elaboration.builder);
  free(elaboration.waiting.items);
  free(literals);
}
