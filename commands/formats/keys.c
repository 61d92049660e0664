/* A hash table with linear probing, at most half full. */
#include "formats/keys.h"

#include "common/memory.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_SLOT_COUNT = 64 };

/* FNV-1a, with the better upper half folded into the lower. */
static size_t hash(const unsigned char *key, size_t length) {
  uint64_t value = UINT64_C(0xcbf29ce484222325);
  for (size_t index = 0; index < length; index++)
    value = (value ^ key[index]) * UINT64_C(0x100000001b3);
  return (size_t)(value ^ value >> 32);
}

const char *keys_at(const struct keys *keys, size_t number, size_t *length) {
  size_t start = number > 0 ? keys->ends.items[number - 1] : 0;
  *length = keys->ends.items[number] - start;
  return keys->bytes.items + start;
}

/* The slot that holds the key, or the empty one where it belongs. */
static uint32_t *find_slot(const struct keys *keys, const void *key, size_t length) {
  for (size_t index = hash(key, length);; index++) {
    uint32_t *slot = &keys->slots[index & (keys->slot_count - 1)];
    if (*slot == 0) return slot;
    size_t held_length;
    const char *held = keys_at(keys, *slot - 1, &held_length);
    if (held_length == length && memcmp(held, key, length) == 0) return slot;
  }
}

static void double_slots(struct keys *keys) {
  free(keys->slots);
  keys->slot_count = keys->slot_count ? 2 * keys->slot_count : FIRST_SLOT_COUNT;
  keys->slots = allocate_zeroed(keys->slot_count, sizeof *keys->slots);
  for (size_t number = 0; number < keys_count(keys); number++) {
    size_t length;
    const char *key = keys_at(keys, number, &length);
    *find_slot(keys, key, length) = (uint32_t)number + 1;
  }
}

size_t keys_intern(struct keys *keys, const void *key, size_t length) {
  if (keys_count(keys) >= keys->slot_count / 2) double_slots(keys);
  uint32_t *slot = find_slot(keys, key, length);
  if (*slot == 0) {
    size_t end = keys->bytes.count + length;
    keys->bytes.items = reserve(keys->bytes.items, &keys->bytes.capacity, end, 1);
    memcpy(keys->bytes.items + keys->bytes.count, key, length);
    keys->bytes.count = end;
    APPEND(&keys->ends, end);
    *slot = (uint32_t)keys_count(keys);
  }
  return *slot - 1;
}

bool keys_find(const struct keys *keys, const void *key, size_t length, size_t *number) {
  uint32_t entry = keys->slot_count ? *find_slot(keys, key, length) : 0;
  if (entry > 0) *number = entry - 1;
  return entry > 0;
}

void keys_release(struct keys *keys) {
  free(keys->bytes.items);
  free(keys->ends.items);
  free(keys->slots);
}
