/* Simulates 64 runs of a circuit at a time. Each has a lane: one bit of every word. */
#ifndef LANES_H
#define LANES_H

#include "formats/circuit.h"

enum { LANES = 64 };
#define ALL_LANES UINT64_MAX

struct operands {
  uint32_t left, right;
};

struct lanes {
  const struct circuit *circuit;
  struct operands *gates; /* a third the size of the circuit's, which matters to the cache */
  uint64_t *values;       /* by node; the owner sets those of the inputs */
  uint64_t *next;         /* by latch index */
  uint64_t random;
};

void lanes_start(struct lanes *lanes, const struct circuit *circuit);
void lanes_release(struct lanes *lanes);

static inline uint64_t in_all_lanes(bool value) { return value ? ALL_LANES : 0; }

/* `chosen` in the lanes of the mask, and `other` in the rest. */
static inline uint64_t blend(uint64_t mask, uint64_t chosen, uint64_t other) {
  return (chosen & mask) | (other & ~mask);
}

/* The first lane of a mask that is not empty. */
unsigned first_lane(uint64_t mask);

static inline uint64_t lanes_value(const struct lanes *lanes, uint32_t literal) {
  return lanes->values[literal_node(literal)] ^ in_all_lanes(literal_negated(literal));
}

/* A random word, by Marsaglia's xorshift. */
static inline uint64_t lanes_draw(struct lanes *lanes) {
  lanes->random ^= lanes->random << 13;
  lanes->random ^= lanes->random >> 7;
  lanes->random ^= lanes->random << 17;
  return lanes->random;
}

/* A random word with one bit in 2 to the `power` set. */
static inline uint64_t lanes_draw_sparse(struct lanes *lanes, unsigned power) {
  uint64_t word = ALL_LANES;
  while (power-- > 0) word &= lanes_draw(lanes);
  return word;
}

/* Puts each lane in a random reset state. */
void lanes_reset(struct lanes *lanes);

/* Computes the gates, and returns the lanes that keep the constraints. */
uint64_t lanes_evaluate(struct lanes *lanes);

/* After that: the lanes in which one of these signals holds. */
uint64_t lanes_with_any(const struct lanes *lanes, const struct signal *signals, size_t count);

/* After that: takes some lanes to their next states. The others stay. */
void lanes_advance(struct lanes *lanes, uint64_t moving);

/* Both copy one lane's values, by index. */
void lanes_read_inputs(const struct lanes *lanes, unsigned lane, bool *values);
void lanes_read_state(const struct lanes *lanes, unsigned lane, bool *values);

/* What a step costs, with the drawing of its inputs. */
uint64_t lanes_step_ticks(const struct lanes *lanes);

#endif
