/* Finds the clock, and checks how it is used.
 *
 * In the circuit all latches step together, and the clock has no value. For a design that could
 * tell the difference, either verdict might be wrong, so it is refused. */
#include "watchmc/verilog/clocks.h"

#include "common/console.h"
#include "common/memory.h"

#include <stdlib.h>

#define ADVICE "; --multiclock models that"

/* For a last message, so it is never freed. */
static const char *name_clock(const struct schematic *schematic, uint32_t net) {
  const char *name = schematic_name_net(schematic, net);
  return name ? name : "one without a name";
}

/* Whether the value of the net can reach a statement, in any number of steps. */
static bool reaches_statement(const struct schematic *schematic, uint32_t target) {
  bool *seen = allocate_zeroed(schematic->nets.count, sizeof *seen);
  struct {
    uint32_t *items;
    size_t count, capacity;
  } stack = {0};
  for (size_t index = 0; index < schematic->statements.count; index++) {
    APPEND(&stack, schematic->statements.items[index].condition);
    APPEND(&stack, schematic->statements.items[index].enable);
  }
  while (stack.count > 0) {
    uint32_t number = stack.items[--stack.count];
    if (seen[number]) continue;
    seen[number] = true;
    const struct net *net = &schematic->nets.items[number];
    size_t data_operands = cell_is_gate(net->kind) ? NET_OPERANDS : 1;
    for (size_t index = 0; index < data_operands; index++) APPEND(&stack, net->operands[index]);
  }
  bool reaches = seen[target];
  free(stack.items);
  free(seen);
  return reaches;
}

static void require_same(const struct schematic *schematic, struct clock one, struct clock other) {
  if (one.net != other.net)
    console_die("%s has several clocks, such as %s and %s" ADVICE, schematic->top,
                name_clock(schematic, one.net), name_clock(schematic, other.net));
  if (one.falling != other.falling)
    console_die("%s uses both edges of a clock, %s" ADVICE, schematic->top,
                name_clock(schematic, one.net));
}

struct clock clocks_find_only(const struct schematic *schematic) {
  struct clock only = {NET_ZERO, false};
  bool found = false;
  for (size_t index = 0; index < schematic->nets.count; index++) {
    const struct net *net = &schematic->nets.items[index];
    if (net->kind != CELL_RISING && net->kind != CELL_FALLING) continue;
    struct clock clock = {net->operands[1], net->kind == CELL_FALLING};
    if (clock.net <= NET_ONE)
      console_die("%s has a flip-flop whose clock is a constant" ADVICE, schematic->top);
    if (found) require_same(schematic, only, clock);
    only = clock;
    found = true;
  }
  if (!found) return only;

  enum cell_kind driver = schematic->nets.items[only.net].kind;
  if (cell_is_gate(driver) || cell_is_register(driver))
    console_die("%s has a clock that comes from logic, %s" ADVICE, schematic->top,
                name_clock(schematic, only.net));
  if (reaches_statement(schematic, only.net))
    console_die("%s reads the level of its clock, %s" ADVICE, schematic->top,
                name_clock(schematic, only.net));
  return only;
}
