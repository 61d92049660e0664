/* Numbers distinct strings of bytes from 0, in the order in which they first come. */
#ifndef KEYS_H
#define KEYS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* All zero is the empty table. It holds fewer than UINT32_MAX keys. */
struct keys {
  struct {
    char *items;
    size_t count, capacity;
  } bytes; /* of all keys, back to back */
  struct {
    size_t *items;
    size_t count, capacity;
  } ends;          /* of each key in `bytes` */
  uint32_t *slots; /* a hash table of numbers plus 1; its size is a power of two */
  size_t slot_count;
};

static inline size_t keys_count(const struct keys *keys) { return keys->ends.count; }

/* The number of a key, which is added if it is new. No key is empty. */
size_t keys_intern(struct keys *keys, const void *key, size_t length);

bool keys_find(const struct keys *keys, const void *key, size_t length, size_t *number);

/* The bytes of a key, without a closing 0. They move when a key is added. */
const char *keys_at(const struct keys *keys, size_t number, size_t *length);

void keys_release(struct keys *keys);

#endif
