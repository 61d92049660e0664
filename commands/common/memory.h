/* Allocation for the commands. Unlike the library they own their process, so when memory runs out
 * these say so and exit; none returns null. Blocks are given back with free. */
#ifndef MEMORY_H
#define MEMORY_H

#include <stddef.h>

void *allocate_zeroed(size_t count, size_t item_bytes);

char *copy_string(const char *text);

/* The slow half of reserve. */
void *enlarge(void *items, size_t *capacity, size_t needed, size_t item_bytes);

/* Returns the array, moved if need be, with room for `needed` items. */
static inline void *reserve(void *items, size_t *capacity, size_t needed, size_t item_bytes) {
  return needed <= *capacity ? items : enlarge(items, capacity, needed, item_bytes);
}

/* Appends to any struct with the members items, count and capacity; `list` is a pointer to it that
 * is evaluated more than once. */
#define APPEND(list, item)                                                                         \
  ((list)->items =                                                                                 \
       reserve((list)->items, &(list)->capacity, (list)->count + 1, sizeof *(list)->items),        \
   (list)->items[(list)->count] = (item), (void)(list)->count++)

#endif
