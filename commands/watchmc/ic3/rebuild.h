/* Copies a circuit with some latches replaced, and without the gates that this makes redundant. */
#ifndef IC3_REBUILD_H
#define IC3_REBUILD_H

#include "watchmc/cone.h"

/* `replacements` has a literal for each latch, by index, for the gates to read in its place. The
 * copy has the same inputs, latches and constraints, and the cone's bad state as its only one. */
void rebuild(struct circuit *copy, const struct cone *cone, const uint32_t *replacements);

#endif
