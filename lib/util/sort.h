/* Sorting. Whatever is to be sorted is packed into keys, each a rank and the item it belongs to. */
#ifndef WATCH_UTIL_SORT_H
#define WATCH_UTIL_SORT_H

#include "util/vector.h"

static inline uint64_t sort_key(uint32_t rank, uint32_t item) {
  return (uint64_t)rank * (UINT64_C(1) << 32) + item;
}
static inline uint32_t key_rank(uint64_t key) { return (uint32_t)(key >> 32); }
static inline uint32_t key_item(uint64_t key) { return (uint32_t)key; }

/* By rising rank, in linear time. Keys of equal rank keep their order. */
void watch__sort(struct memory *memory, key_vector *keys);

#endif
