/* Copies a cone with some nodes replaced, and without the gates that this makes redundant. */
#ifndef REDUCE_H
#define REDUCE_H

#include "watchmc/core/cone.h"

/* `replacements` has for each node an earlier literal to read in its place, or its own. The result
 * is a cone of the same model. Returns, by node of `base`, the literal that it became, or
 * CLAUSE_END if the result does not depend on it; the caller frees that. */
uint32_t *reduce_cone(struct cone *reduced, const struct cone *base, const uint32_t *replacements);

#endif
