/* Insertion sort for a few keys, and a radix sort by bytes for many. */
#include "util/sort.h"

#include <string.h>

enum { MAX_INSERTION_SORT = 40, DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS };

static void insertion_sort(uint64_t *keys, size_t count) {
  for (size_t i = 1; i < count; i++) {
    uint64_t key = keys[i];
    size_t hole = i;
    for (; hole && key_rank(keys[hole - 1]) > key_rank(key); hole--) keys[hole] = keys[hole - 1];
    keys[hole] = key;
  }
}

static uint32_t digit(uint64_t key, unsigned shift) { return (key_rank(key) >> shift) % DIGITS; }

static void distribute_keys(uint64_t *to, const uint64_t *from, size_t count, unsigned shift) {
  uint32_t starts[DIGITS] = {0};
  for (size_t i = 0; i < count; i++) starts[digit(from[i], shift)]++;
  for (uint32_t d = 0, total = 0; d < DIGITS; d++) {
    uint32_t size = starts[d];
    starts[d] = total;
    total += size;
  }
  for (size_t i = 0; i < count; i++) to[starts[digit(from[i], shift)]++] = from[i];
}

void watch__sort(struct memory *memory, key_vector *keys) {
  size_t count = keys->size;
  if (count <= MAX_INSERTION_SORT) {
    insertion_sort(keys->at, count);
    return;
  }
  RESERVE(memory, *keys, count); /* the spare room is the second buffer */
  uint64_t *from = keys->at;
  uint64_t *to = from + count;
  uint64_t differing = 0;
  for (size_t i = 1; i < count; i++) differing |= from[i] ^ from[0];
  for (unsigned shift = 0; shift < 32; shift += DIGIT_BITS) {
    if (!digit(differing, shift)) continue;
    distribute_keys(to, from, count, shift);
    uint64_t *sorted = to;
    to = from;
    from = sorted;
  }
  if (from != keys->at) memcpy(keys->at, from, count * sizeof *from);
}
