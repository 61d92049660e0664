/* A binary heap of the numbers below its capacity, highest score on top. A number keeps its score
 * while it is outside the heap. */
#ifndef WATCH_UTIL_HEAP_H
#define WATCH_UTIL_HEAP_H

#include <stdbool.h>
#include <stdint.h>

#include "util/memory.h"

#define NOT_IN_HEAP UINT32_MAX

struct heap {
  uint32_t *items;
  uint32_t *positions; /* by number: its index in `items`, or NOT_IN_HEAP */
  double *scores;      /* by number */
  uint32_t size;
};

/* A number that this makes room for must be given to heap_introduce before any other use. */
void watch__heap_resize(struct memory *memory, struct heap *heap, uint32_t capacity);

void watch__heap_insert(struct heap *heap, uint32_t number);
uint32_t watch__heap_pop(struct heap *heap);
void watch__heap_clear(struct heap *heap);
void watch__heap_set_score(struct heap *heap, uint32_t number, double score);

static inline void heap_introduce(struct heap *heap, uint32_t number, double score) {
  heap->positions[number] = NOT_IN_HEAP;
  heap->scores[number] = score;
}

static inline bool heap_contains(const struct heap *heap, uint32_t number) {
  return heap->positions[number] != NOT_IN_HEAP;
}

#endif
