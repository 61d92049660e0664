/* Finds traps by ternary simulation, with a candidate in each lane: its latch has the value, and
 * all else is unknown. Each literal has a word of the lanes in which it is known to be true. */
#include "watchmc/simulate/traps.h"

#include "common/memory.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_TICKS = 4000000, NODES_PER_TICK = 8 };

static void propagate_known(const struct circuit *circuit, uint64_t *known) {
  for (size_t index = 0; index < circuit->gates.count; index++) {
    const struct gate *gate = &circuit->gates.items[index];
    known[gate->literal] = known[gate->left] & known[gate->right];
    known[literal_not(gate->literal)] =
        known[literal_not(gate->left)] | known[literal_not(gate->right)];
  }
}

/* A latch that is fed a constant, such as one that marks the first step, has it from then on. */
static void forget_all_but_constants(const struct circuit *circuit, uint64_t *known) {
  memset(known, 0, 2 * circuit_first_gate(circuit) * sizeof *known);
  known[LITERAL_TRUE] = ALL_LANES;
  for (size_t index = 0; index < circuit->latches.count; index++) {
    const struct signal *latch = &circuit->latches.items[index];
    if (latch->next <= LITERAL_TRUE)
      known[latch->literal ^ (latch->next == LITERAL_FALSE)] = ALL_LANES;
  }
}

static void try_candidates(const struct circuit *circuit, uint32_t first, uint32_t end,
                           uint64_t *known, struct literals *entrances) {
  forget_all_but_constants(circuit, known);
  for (uint32_t literal = first; literal < end; literal++)
    known[literal] |= UINT64_C(1) << (literal - first);
  propagate_known(circuit, known);
  uint64_t harmless = ALL_LANES;
  for (size_t index = 0; index < circuit->bad_states.count; index++)
    harmless &= known[literal_not(circuit->bad_states.items[index].literal)];
  for (uint32_t literal = first; literal < end; literal++) {
    uint32_t entrance = circuit_next(circuit, literal);
    if (entrance > LITERAL_TRUE && (harmless & known[entrance]) >> (literal - first) & 1)
      APPEND(entrances, entrance);
  }
}

uint64_t find_traps(const struct circuit *circuit, struct literals *entrances) {
  uint64_t *known = allocate_zeroed(2 * circuit_nodes(circuit), sizeof *known);
  uint64_t ticks = 0;
  /* From the last latch down, since tools add theirs after the design's. */
  uint32_t lowest = literal_of(circuit_first_latch(circuit));
  for (uint32_t end = literal_of(circuit_first_gate(circuit)); end > lowest && ticks < MAX_TICKS;) {
    uint32_t first = end - lowest > LANES ? end - LANES : lowest;
    try_candidates(circuit, first, end, known, entrances);
    ticks += circuit_nodes(circuit) / NODES_PER_TICK;
    end = first;
  }
  free(known);
  return ticks;
}

uint64_t lanes_entering(const struct lanes *lanes, const struct literals *entrances) {
  uint64_t entering = 0;
  for (size_t index = 0; index < entrances->count; index++)
    entering |= lanes_value(lanes, entrances->items[index]);
  return entering;
}
