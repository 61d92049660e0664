/* Classes of latches that may be equal in every reachable state, and the simulation that splits
 * them. A class includes opposite latches too, and one class is that of the constants. */
#ifndef IC3_CLASSES_H
#define IC3_CLASSES_H

#include "formats/circuit.h"

struct member {
  uint32_t literal; /* the latch's literal that is false at reset */
  uint32_t leader;  /* that of its class's first latch, or LITERAL_FALSE */
  uint64_t key;     /* its values, while classes are split */
};

struct classes {
  const struct circuit *circuit;
  struct {
    struct member *items;
    size_t count, capacity;
  } members;        /* the latches that follow a leader */
  uint64_t *values; /* by node: a bit for each of 64 runs */
  uint64_t *next;   /* by latch index */
  uint64_t random;
};

/* Puts all latches that have a reset value with the constants, and all runs in reset states. */
void classes_start(struct classes *classes, const struct circuit *circuit);

/* Gives the inputs random values. */
void classes_draw_inputs(struct classes *classes);

/* Takes all runs one step on, and splits the classes by the new states. Tells whether any did. */
bool classes_step(struct classes *classes);

/* Gives each latch, by index, the literal that its class says it equals. */
void classes_list_replacements(const struct classes *classes, uint32_t *replacements);

void classes_release(struct classes *classes);

#endif
