/* The default allocator, for a host that supplies none.
 *
 * On Linux a large block is mapped by itself. It then grows without being copied, and leaves no
 * hole in the heap when it is freed. The search reads such arrays at random, and with small pages
 * most of those reads also miss the cache of address translations (TLB). So the largest ask for
 * huge pages. For smaller ones, the unused part of a huge page would be too much of the whole. */
#ifdef __linux__
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for mremap */
#include <sys/mman.h>
#endif

#include <stdlib.h>
#include <string.h>

#include "util/memory.h"

static void *resize_on_heap(void *block, size_t bytes) {
  if (bytes) return realloc(block, bytes);
  free(block);
  return NULL;
}

/* ThreadSanitizer does not see mremap, and would take a reused address for a race. */
#if defined(WATCH_CHECKED) || defined(__SANITIZE_THREAD__)
#define WATCH_HEAP_ONLY
#elif defined(__has_feature)
#if __has_feature(thread_sanitizer)
#define WATCH_HEAP_ONLY
#endif
#endif

#if defined(MADV_HUGEPAGE) && defined(MREMAP_MAYMOVE) && !defined(WATCH_HEAP_ONLY)

enum { MIN_MAPPED_BYTES = 128 << 10, HUGE_PAGE_BYTES = 2 << 20, MIN_HUGE_BYTES = 4 << 20 };
enum { SMALL_PAGE_BYTES = 4 << 10 };

static size_t mapped_bytes(size_t bytes) {
  if (bytes < MIN_HUGE_BYTES) return bytes;
  return (bytes + HUGE_PAGE_BYTES - 1) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES;
}

/* Takes what mmap or mremap has returned. */
static void *advised(void *block, size_t bytes) {
  if (block == MAP_FAILED) return NULL;
  if (bytes >= MIN_HUGE_BYTES) (void)madvise(block, mapped_bytes(bytes), MADV_HUGEPAGE);
  return block;
}

static void *map(size_t bytes) {
  const int access = PROT_READ | PROT_WRITE, kind = MAP_PRIVATE | MAP_ANONYMOUS;
  return advised(mmap(NULL, mapped_bytes(bytes), access, kind, -1, 0), bytes);
}

static void *remap(void *block, size_t old_bytes, size_t new_bytes) {
  block = mremap(block, mapped_bytes(old_bytes), mapped_bytes(new_bytes), MREMAP_MAYMOVE);
  return advised(block, new_bytes);
}

void *watch__system_allocator(void *context, void *block, size_t old_bytes, size_t new_bytes) {
  (void)context;
  bool was_mapped = old_bytes >= MIN_MAPPED_BYTES;
  bool is_mapped = new_bytes >= MIN_MAPPED_BYTES;
  if (was_mapped == is_mapped)
    return is_mapped ? remap(block, old_bytes, new_bytes) : resize_on_heap(block, new_bytes);
  void *moved = is_mapped ? map(new_bytes) : resize_on_heap(NULL, new_bytes);
  if (new_bytes && !moved) return NULL;
  if (block && moved) memcpy(moved, block, old_bytes < new_bytes ? old_bytes : new_bytes);
  if (was_mapped)
    (void)munmap(block, mapped_bytes(old_bytes));
  else
    free(block);
  return moved;
}

static bool is_zero_page(const unsigned char *page) {
  unsigned char any = 0;
  for (size_t i = 0; i < SMALL_PAGE_BYTES; i++) any |= page[i];
  return !any;
}

/* The start of a mapped block may have come from the heap, uninitialised, and is not looked at. */
size_t watch__bytes_to_copy(const void *block, size_t bytes) {
  while (bytes >= MIN_MAPPED_BYTES + SMALL_PAGE_BYTES &&
         is_zero_page((const unsigned char *)block + bytes - SMALL_PAGE_BYTES))
    bytes -= SMALL_PAGE_BYTES;
  return bytes;
}

#else

void *watch__system_allocator(void *context, void *block, size_t old_bytes, size_t new_bytes) {
  (void)context;
  (void)old_bytes;
  return resize_on_heap(block, new_bytes);
}

size_t watch__bytes_to_copy(const void *block, size_t bytes) {
  (void)block;
  return bytes;
}

#endif
