/* Allocation that succeeds or ends the command. */
#include "common/memory.h"

#include "common/console.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static _Noreturn void out_of_memory(void) { console_die("out of memory"); }

void *allocate_zeroed(size_t count, size_t item_bytes) {
  void *items = calloc(count ? count : 1, item_bytes);
  if (!items) out_of_memory();
  return items;
}

char *copy_string(const char *text) {
  size_t bytes = strlen(text) + 1;
  return memcpy(allocate_zeroed(bytes, 1), text, bytes);
}

void *enlarge(void *items, size_t *capacity, size_t needed, size_t item_bytes) {
  if (needed > SIZE_MAX / 2 / item_bytes) out_of_memory();
  *capacity = needed > 2 * *capacity ? needed : 2 * *capacity;
  void *moved = realloc(items, *capacity * item_bytes);
  if (!moved) out_of_memory();
  return moved;
}
