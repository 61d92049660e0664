/* The default allocator, for a host that supplies none.
 *
 * The search reads large arrays at random, and with small pages most of those reads also miss the
 * cache of address translations (TLB). So on Linux a large block is mapped by itself, with a
 * request for huge pages; it then also grows without being copied, and goes back to the system when
 * freed. */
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

#if defined(MADV_HUGEPAGE) && defined(MREMAP_MAYMOVE) && !defined(WATCH_CHECKED)

enum { HUGE_PAGE_BYTES = 2 << 20, MIN_MAPPED_BYTES = 2 << 20 };

static size_t whole_pages(size_t bytes) {
  return (bytes + HUGE_PAGE_BYTES - 1) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES;
}

static void *map(size_t bytes) {
  void *block =
      mmap(NULL, whole_pages(bytes), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (block == MAP_FAILED) return NULL;
  (void)madvise(block, whole_pages(bytes), MADV_HUGEPAGE); /* only advice */
  return block;
}

static void *remap(void *block, size_t old_bytes, size_t new_bytes) {
  block = mremap(block, whole_pages(old_bytes), whole_pages(new_bytes), MREMAP_MAYMOVE);
  return block == MAP_FAILED ? NULL : block;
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
    (void)munmap(block, whole_pages(old_bytes));
  else
    free(block);
  return moved;
}

#else

void *watch__system_allocator(void *context, void *block, size_t old_bytes, size_t new_bytes) {
  (void)context;
  (void)old_bytes;
  return resize_on_heap(block, new_bytes);
}

#endif
