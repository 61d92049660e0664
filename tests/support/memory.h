/* Memory for the tests' own data. A test that cannot get any has no verdict to give, so it ends. */
#ifndef SUPPORT_MEMORY_H
#define SUPPORT_MEMORY_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

void *allocate_zeroed(size_t count, size_t element_bytes);

/* Returns the array, moved and with a larger capacity if it had no room beyond `count`. */
void *make_room(void *array, size_t count, size_t *capacity, size_t element_bytes);

#endif
