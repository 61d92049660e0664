/* The two tables behind names.h. The dense one grows to cover a name as soon as there are enough
 * names to keep its slots per name bounded, and then takes over the sparse names in its range. */
#include "util/names.h"

#include <string.h>

#include "util/numbers.h"

enum { FIRST_DENSE_LIMIT = 64, FIRST_SPARSE_CAPACITY = 8, MAX_DENSE_SLOTS_PER_NAME = 16 };

static struct sparse_name *find_slot(const struct names *names, uint32_t name) {
  uint32_t mask = names->sparse_capacity - 1;
  uint32_t i = hash64(name) & mask;
  while (names->sparse[i].name && names->sparse[i].name != name) i = (i + 1) & mask;
  return &names->sparse[i];
}

uint32_t watch__find_sparse_name(const struct names *names, uint32_t name) {
  return names->sparse_count ? find_slot(names, name)->entry : UNNAMED;
}

static void place(struct names *names, uint32_t name, uint32_t entry) {
  if (name < names->dense_limit) {
    names->dense[name] = entry;
    return;
  }
  struct sparse_name *slot = find_slot(names, name);
  names->sparse_count += !slot->name;
  *slot = (struct sparse_name){name, entry};
}

static void rehash(struct memory *memory, struct names *names, uint32_t capacity) {
  struct sparse_name *old = NULL;
  uint32_t old_capacity = names->sparse_capacity;
  watch__hand_over(memory, &old, &names->sparse);
  names->sparse_capacity = names->sparse_count = 0;
  ALLOCATE_ZEROED(memory, names->sparse, capacity);
  names->sparse_capacity = capacity;
  for (uint32_t i = 0; i < old_capacity; i++)
    if (old[i].entry != UNNAMED) place(names, old[i].name, old[i].entry);
  DEALLOCATE(memory, old);
}

static void extend_dense(struct memory *memory, struct names *names, uint32_t name) {
  uint32_t limit = max32(names->dense_limit, FIRST_DENSE_LIMIT);
  while (limit <= name) limit *= 2;
  RESIZE(memory, names->dense, limit);
  memset(names->dense + names->dense_limit, 0, (limit - names->dense_limit) * sizeof *names->dense);
  names->dense_limit = limit;
  if (names->sparse_count) rehash(memory, names, names->sparse_capacity);
}

static void make_room(struct memory *memory, struct names *names, uint32_t name) {
  if (name < FIRST_DENSE_LIMIT + (uint64_t)names->count * (MAX_DENSE_SLOTS_PER_NAME / 2))
    extend_dense(memory, names, name);
  else if (names->sparse_count >= names->sparse_capacity / 2)
    rehash(memory, names, names->sparse_capacity << (names->count >= names->sparse_capacity / 4));
}

void watch__start_names(struct memory *memory, struct names *names) {
  extend_dense(memory, names, 0);
  rehash(memory, names, FIRST_SPARSE_CAPACITY);
}

/* A sparse name keeps its slot until the next rehash. */
void watch__forget_name(struct names *names, uint32_t name) {
  place(names, name, UNNAMED);
  names->count--;
}

void watch__set_name(struct memory *memory, struct names *names, uint32_t name, uint32_t entry) {
  if (find_name(names, name) == UNNAMED) {
    if (name >= names->dense_limit) make_room(memory, names, name);
    names->count++;
  }
  place(names, name, entry);
}

uint32_t watch__next_name(const struct names *names, uint64_t *cursor) {
  for (; *cursor < names->dense_limit; ++*cursor)
    if (names->dense[*cursor] != UNNAMED) return (uint32_t)(*cursor)++;
  while (*cursor < (uint64_t)names->dense_limit + names->sparse_capacity) {
    struct sparse_name slot = names->sparse[(*cursor)++ - names->dense_limit];
    if (slot.entry != UNNAMED) return slot.name;
  }
  return 0;
}
