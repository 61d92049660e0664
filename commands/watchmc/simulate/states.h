/* A set of states of a circuit, numbered in the order in which they were added. */
#ifndef STATES_H
#define STATES_H

#include "watchmc/simulate/lanes.h"

struct states {
  size_t count, capacity;
  size_t words;    /* for each state */
  uint64_t *bits;  /* one for each latch */
  uint32_t *table; /* the numbers plus one, and 0 in free slots */
  size_t slots;    /* a power of two, and never more than half are used */
};

void states_start(struct states *states, const struct circuit *circuit);
void states_release(struct states *states);

/* Adds the state that one lane is in, and tells whether it is new. */
bool states_add(struct states *states, const struct lanes *lanes, unsigned lane);

/* Puts all lanes in a state. */
void states_load(const struct states *states, size_t number, struct lanes *lanes);

#endif
