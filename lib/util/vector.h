/* Growing arrays. A zeroed vector is empty. The macros may evaluate `vector` more than once, and
 * anything that grows one may move its items. */
#ifndef WATCH_UTIL_VECTOR_H
#define WATCH_UTIL_VECTOR_H

#include <stdint.h>

#include "util/compiler.h"
#include "util/memory.h"

#define VECTOR(type)                                                                               \
  struct {                                                                                         \
    type *at;                                                                                      \
    size_t size, room;                                                                             \
  }

typedef VECTOR(uint32_t) word_vector;
typedef VECTOR(uint64_t) key_vector;

/* Doubles the block at `owner` until it holds `needed` items, and returns its new room. */
size_t watch__grow(struct memory *memory, void *owner, size_t room, size_t needed,
                   size_t item_bytes);

/* Makes room for `extra` more items. */
#define RESERVE(memory, vector, extra)                                                             \
  (UNLIKELY((vector).room - (vector).size < (extra))                                               \
       ? (void)((vector).room = watch__grow(memory, &(vector).at, (vector).room,                   \
                                            (vector).size + (extra), sizeof *(vector).at))         \
       : (void)0)

#define PUSH(memory, vector, item)                                                                 \
  (RESERVE(memory, vector, 1), (vector).at[(vector).size] = (item), (void)(vector).size++)

#define POP(vector) ((vector).at[--(vector).size])
#define LAST(vector) ((vector).at[(vector).size - 1])
#define RELEASE(memory, vector) (DEALLOCATE(memory, (vector).at), (vector).size = (vector).room = 0)

/* Appends words that do not lie in the vector itself. */
void watch__append(struct memory *memory, word_vector *vector, const uint32_t *words, size_t count);

/* Replaces `vector` by `source`, which becomes empty. */
void watch__move_words(struct memory *memory, word_vector *vector, word_vector *source);

void watch__swap_words(struct memory *memory, word_vector *a, word_vector *b);

#endif
