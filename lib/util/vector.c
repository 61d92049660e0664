/* The parts of vector.h that are not worth inlining. */
#include "util/vector.h"

#include <string.h>

enum { FIRST_ROOM = 16 };

size_t watch__grow(struct memory *memory, void *owner, size_t room, size_t needed,
                   size_t item_bytes) {
  if (needed > SIZE_MAX / 4)
    watch__reach_limit(memory, "one array is limited to a quarter of the address space");
  if (!room) room = FIRST_ROOM;
  while (room < needed) room *= 2;
  watch__resize(memory, owner, room, item_bytes);
  return room;
}

void watch__append(struct memory *memory, word_vector *vector, const uint32_t *words,
                   size_t count) {
  if (!count) return;
  RESERVE(memory, *vector, count);
  memcpy(vector->at + vector->size, words, count * sizeof *words);
  vector->size += count;
}

void watch__move_words(struct memory *memory, word_vector *vector, word_vector *source) {
  watch__hand_over(memory, &vector->at, &source->at);
  vector->size = source->size;
  vector->room = source->room;
  source->size = source->room = 0;
}

void watch__swap_words(struct memory *memory, word_vector *a, word_vector *b) {
  word_vector spare = {0};
  watch__move_words(memory, &spare, a);
  watch__move_words(memory, a, b);
  watch__move_words(memory, b, &spare);
}
