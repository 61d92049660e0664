/* The list of blocks behind memory.h. Each block starts with a header that links it in. */
#include "util/memory.h"

#include <stdalign.h>
#include <stdint.h>
#include <string.h>

struct block {
  alignas(max_align_t) struct block *previous;
  struct block *next;
  void *owner;
  size_t bytes; /* with this header */
};

static struct memory *account_of(struct memory *memory) {
  return memory->account ? memory->account : memory;
}

void watch__reach_limit(struct memory *memory, const char *limit) {
  account_of(memory)->limit = limit;
  longjmp(*account_of(memory)->escape, 1);
}

static struct block *block_of(const void *owner) {
  void *contents;
  memcpy(&contents, owner, sizeof contents);
  return contents ? (struct block *)contents - 1 : NULL;
}

static void set_owner(void *owner, struct block *block) {
  void *contents = block ? block + 1 : NULL;
  memcpy(owner, &contents, sizeof contents);
  if (block) block->owner = owner;
}

/* Makes the neighbours that `block` names point to it. */
static void link_block(struct memory *memory, struct block *block) {
  *(block->previous ? &block->previous->next : &memory->blocks) = block;
  if (block->next) block->next->previous = block;
}

static void free_block(struct memory *memory, struct block *block) {
  *(block->previous ? &block->previous->next : &memory->blocks) = block->next;
  if (block->next) block->next->previous = block->previous;
  account_of(memory)->used_bytes -= block->bytes;
  memory->allocator(memory->context, block, block->bytes, 0);
}

void watch__resize(struct memory *memory, void *owner, size_t count, size_t item_bytes) {
  struct block *old = block_of(owner);
  if (!count) {
    if (old) free_block(memory, old);
    set_owner(owner, NULL);
    return;
  }
  if (count > (SIZE_MAX / 2 - sizeof *old) / item_bytes)
    watch__reach_limit(memory, "one block is limited to half of the address space");
  size_t bytes = sizeof *old + count * item_bytes;
  size_t old_bytes = old ? old->bytes : 0;
  struct memory *account = account_of(memory);
  size_t used_bytes = account->used_bytes - old_bytes + bytes;
  if (account->max_bytes && account->lent_bytes &&
      used_bytes + account->lent_bytes > account->max_bytes)
    account->take_back(account->lending_context);
  if (account->max_bytes && used_bytes > account->max_bytes)
    watch__reach_limit(memory, "the option memory_limit allows no more");
  struct block *block = memory->allocator(memory->context, old, old_bytes, bytes);
  if (!block) longjmp(*account->escape, 1);
  account->used_bytes = used_bytes;
  if (!old) {
    block->previous = NULL;
    block->next = memory->blocks;
  }
  block->bytes = bytes;
  link_block(memory, block);
  set_owner(owner, block);
}

void watch__extend_zeroed(struct memory *memory, void *owner, size_t old_count, size_t count,
                          size_t item_bytes) {
  watch__resize(memory, owner, count, item_bytes);
  memset((char *)(block_of(owner) + 1) + old_count * item_bytes, 0,
         (count - old_count) * item_bytes);
}

void watch__allocate_zeroed(struct memory *memory, void *owner, size_t count, size_t item_bytes) {
  watch__resize(memory, owner, 0, item_bytes);
  watch__extend_zeroed(memory, owner, 0, count ? count : 1, item_bytes);
}

void watch__hand_over(struct memory *memory, void *owner, void *source) {
  watch__resize(memory, owner, 0, 1);
  set_owner(owner, block_of(source));
  set_owner(source, NULL);
}

/* The owner's place in `original`. It is `bytes` or more if the owner lies elsewhere. */
static uintptr_t offset_in(const void *original, const struct block *block) {
  return (uintptr_t)block->owner - (uintptr_t)original;
}

static void copy_bytes(const struct memory *memory, char *to, const char *from, size_t bytes) {
  enum { PIECE_BYTES = 1 << 20 };
  for (; bytes > PIECE_BYTES; bytes -= PIECE_BYTES, to += PIECE_BYTES, from += PIECE_BYTES) {
    memcpy(to, from, PIECE_BYTES);
    if (memory->while_copying) memory->while_copying(memory->copying_context);
  }
  memcpy(to, from, bytes);
}

void watch__copy_blocks(struct memory *memory, void *copy, const struct memory *source,
                        const void *original, size_t bytes) {
  for (const struct block *block = source->blocks; block; block = block->next)
    if (offset_in(original, block) < bytes)
      set_owner((char *)copy + offset_in(original, block), NULL);
  for (const struct block *block = source->blocks; block; block = block->next) {
    if (offset_in(original, block) >= bytes) continue;
    void *owner = (char *)copy + offset_in(original, block);
    watch__resize(memory, owner, block->bytes - sizeof *block, 1);
    size_t filled = memory->allocator == watch__system_allocator
                        ? watch__bytes_to_copy(block, block->bytes)
                        : block->bytes;
    copy_bytes(memory, (char *)(block_of(owner) + 1), (const char *)(block + 1),
               filled - sizeof *block);
  }
}

void watch__borrow_memory(struct memory *memory, struct memory *lender) {
  struct memory *account = account_of(lender);
  *memory = (struct memory){.allocator = account->allocator,
                            .context = account->context,
                            .account = account,
                            .borrower = account->borrower};
  account->borrower = memory;
}

void watch__return_memory(struct memory *memory) {
  while (memory->blocks) free_block(memory, memory->blocks);
  memory->account->borrower = memory->borrower;
}

void watch__free_all(struct memory *memory) {
  while (memory->borrower) watch__return_memory(memory->borrower);
  while (memory->blocks) free_block(memory, memory->blocks);
}
