/* The heap's operations. The children of index i are at 2i + 1 and 2i + 2. */
#include "util/heap.h"

#include <assert.h>

void watch__heap_resize(struct memory *memory, struct heap *heap, uint32_t capacity) {
  RESIZE(memory, heap->items, capacity);
  RESIZE(memory, heap->positions, capacity);
  RESIZE(memory, heap->scores, capacity);
}

static void put_in_heap(struct heap *heap, uint32_t number, uint32_t position) {
  heap->items[position] = number;
  heap->positions[number] = position;
}

static void sift_up(struct heap *heap, uint32_t number, uint32_t hole) {
  double score = heap->scores[number];
  while (hole) {
    uint32_t parent = (hole - 1) / 2;
    if (heap->scores[heap->items[parent]] >= score) break;
    put_in_heap(heap, heap->items[parent], hole);
    hole = parent;
  }
  put_in_heap(heap, number, hole);
}

static void sift_down(struct heap *heap, uint32_t number, uint32_t hole) {
  const double *scores = heap->scores;
  const uint32_t *items = heap->items;
  const uint32_t size = heap->size;
  for (uint32_t child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
    if (child + 1 < size) child += scores[items[child + 1]] > scores[items[child]];
    if (scores[items[child]] <= scores[number]) break;
    put_in_heap(heap, items[child], hole);
    hole = child;
  }
  put_in_heap(heap, number, hole);
}

void watch__heap_insert(struct heap *heap, uint32_t number) {
  assert(!heap_contains(heap, number));
  sift_up(heap, number, heap->size++);
}

uint32_t watch__heap_pop(struct heap *heap) {
  assert(heap->size);
  uint32_t top = heap->items[0];
  heap->positions[top] = NOT_IN_HEAP;
  if (--heap->size) sift_down(heap, heap->items[heap->size], 0);
  return top;
}

void watch__heap_clear(struct heap *heap) {
  while (heap->size) heap->positions[heap->items[--heap->size]] = NOT_IN_HEAP;
}

void watch__heap_set_score(struct heap *heap, uint32_t number, double score) {
  bool rises = score > heap->scores[number];
  heap->scores[number] = score;
  if (!heap_contains(heap, number)) return;
  if (rises)
    sift_up(heap, number, heap->positions[number]);
  else
    sift_down(heap, number, heap->positions[number]);
}
