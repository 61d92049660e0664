/* Encodes XOR lines as clauses. */
#ifndef XOR_H
#define XOR_H

#include "watchsat/formula.h"

/* Adds clauses that hold if an odd number of the literals is true. The values of the literals
 * decide those of the helpers, so the number of models is that of the XOR. */
void xor_add(struct formula *formula, const int32_t *literals, size_t count);

#endif
