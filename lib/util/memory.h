/* All of a solver's memory, and what happens when it runs out.
 *
 * A failed allocation jumps to `escape`, which the API sets before it calls anything that may
 * allocate. The jump abandons whatever was under way, so no caller checks or cleans up: every
 * block is on one list, and releasing the solver frees that list without looking at its contents.
 *
 * A block is named by the address of the one pointer that owns it. Between API calls all owners
 * lie inside the handle, or inside the state of a kind or of unfinished work, which the handle
 * owns. */
#ifndef WATCH_UTIL_MEMORY_H
#define WATCH_UTIL_MEMORY_H

#include <setjmp.h>
#include <stddef.h>

#include "watch.h"

struct block;

struct memory {
  watch_allocator *allocator;
  void *context;
  struct block *blocks;
  struct memory *account;  /* the handle's, if this is borrowed */
  struct memory *borrower; /* a list of the borrowers, newest first, from the handle's */
  jmp_buf *escape;
  void (*while_copying)(void *context); /* if not null, is called now and then in a long copy */
  void *copying_context;
  size_t used_bytes, max_bytes;     /* with those of borrowers; 0 is no limit */
  size_t lent_bytes;                /* of max_bytes, to other memories: those of threads */
  void (*take_back)(void *context); /* frees those, when this one needs the room */
  void *lending_context;
  const char *limit; /* says which was reached, if that is why the last allocation failed */
};

/* system.c: the allocator of a host that brings none. */
void *watch__system_allocator(void *context, void *block, size_t old_bytes, size_t new_bytes);

/* How much of a block must be copied into a new one of the same size from that allocator. A large
 * one starts as zeros, which take no memory until they are written, and the room that an array has
 * never used is still such. */
size_t watch__bytes_to_copy(const void *block, size_t bytes);

/* Makes the pointer at `owner`, which may be null, point to `count` items. A count of 0 frees. */
void watch__resize(struct memory *memory, void *owner, size_t count, size_t item_bytes);

/* Like watch__resize, but the old contents are dropped and every byte is zero. */
void watch__allocate_zeroed(struct memory *memory, void *owner, size_t count, size_t item_bytes);

/* Like watch__resize for a block of `old_count` items. The new ones are zero. */
void watch__extend_zeroed(struct memory *memory, void *owner, size_t old_count, size_t count,
                          size_t item_bytes);

/* Frees the block of `owner`, gives it the block of `source`, and leaves `source` null. */
void watch__hand_over(struct memory *memory, void *owner, void *source);

/* `copy` is a bytewise copy of `original`: gives it blocks of its own, for those of `source` whose
 * owners lie in the original. */
void watch__copy_blocks(struct memory *memory, void *copy, const struct memory *source,
                        const void *original, size_t bytes);

/* Sets up `memory` for a short-lived part whose blocks are all freed at once, by returning it. It
 * uses the lender's allocator, limit and `escape`; after a failed allocation, its blocks are freed
 * with the lender's. The last to borrow is the first to return. */
void watch__borrow_memory(struct memory *memory, struct memory *lender);
void watch__return_memory(struct memory *memory);

void watch__free_all(struct memory *memory);

/* Jumps to `escape` as a failed allocation does, when a count outgrows the type that holds it. The
 * text, unless it is null, must last, and becomes part of the error message. */
_Noreturn void watch__reach_limit(struct memory *memory, const char *limit);

#define RESIZE(memory, pointer, count) watch__resize(memory, &(pointer), count, sizeof *(pointer))
#define ALLOCATE_ZEROED(memory, pointer, count)                                                    \
  watch__allocate_zeroed(memory, &(pointer), count, sizeof *(pointer))
#define EXTEND_ZEROED(memory, pointer, old_count, count)                                           \
  watch__extend_zeroed(memory, &(pointer), old_count, count, sizeof *(pointer))
#define DEALLOCATE(memory, pointer) watch__resize(memory, &(pointer), 0, 1)

#endif
