/* The dense numbering, as a hash table with linear probing that is at most half full. */
#include "support/numbering.h"

#include "support/memory.h"

#include <stdlib.h>

static int32_t *slot_of(const struct numbering *numbering, int32_t variable) {
  size_t mask = numbering->slot_count - 1;
  size_t index = (size_t)random_bits(&(struct random){(uint64_t)variable}) & mask;
  while (numbering->slots[index] &&
         numbering->variables.items[numbering->slots[index] - 1] != variable)
    index = (index + 1) & mask;
  return &numbering->slots[index];
}

static void grow(struct numbering *numbering) {
  free(numbering->slots);
  numbering->slot_count = numbering->slot_count ? 2 * numbering->slot_count : 64;
  numbering->slots = allocate_zeroed(numbering->slot_count, sizeof *numbering->slots);
  for (size_t i = 0; i < numbering->variables.count; i++)
    *slot_of(numbering, numbering->variables.items[i]) = (int32_t)i + 1;
}

int32_t numbering_enter(struct numbering *numbering, int32_t literal) {
  if (2 * numbering->variables.count >= numbering->slot_count) grow(numbering);
  int32_t *slot = slot_of(numbering, abs(literal));
  if (!*slot) {
    literals_push(&numbering->variables, abs(literal));
    *slot = (int32_t)numbering->variables.count;
  }
  return literal < 0 ? -*slot : *slot;
}

int32_t numbering_find(const struct numbering *numbering, int32_t literal) {
  int32_t dense = numbering->slot_count ? *slot_of(numbering, abs(literal)) : 0;
  return literal < 0 ? -dense : dense;
}

void numbering_free(struct numbering *numbering) {
  literals_free(&numbering->variables);
  free(numbering->slots);
  *numbering = (struct numbering){0};
}
