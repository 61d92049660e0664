/* Allocation that succeeds or ends the process. */
#include "support/memory.h"

#include <stdio.h>
#include <stdlib.h>

static void *insist_on(void *block) {
  if (block) return block;
  fputs("the test ran out of memory\n", stderr);
  abort();
}

void *allocate_zeroed(size_t count, size_t element_bytes) {
  return insist_on(calloc(count ? count : 1, element_bytes));
}

void *make_room(void *array, size_t count, size_t *capacity, size_t element_bytes) {
  if (count < *capacity) return array;
  *capacity = 2 * count + 4;
  return insist_on(realloc(array, *capacity * element_bytes));
}
