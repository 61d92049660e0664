/* Gives arbitrary variables the dense numbers 1, 2, 3... in the order in which they are entered.
 * A literal keeps its sign. Empty when zeroed. */
#ifndef SUPPORT_NUMBERING_H
#define SUPPORT_NUMBERING_H

#include "support/literals.h"

struct numbering {
  struct literals variables; /* the one with dense number n is at index n - 1 */
  int32_t *slots;            /* dense numbers, or 0 */
  size_t slot_count;
};

int32_t numbering_enter(struct numbering *numbering, int32_t literal);

/* 0 if the variable was never entered. */
int32_t numbering_find(const struct numbering *numbering, int32_t literal);

void numbering_free(struct numbering *numbering);

#endif
