/* What the targets for the readers share. Each reads the fuzzer's bytes twice through the real
 * input layer: whole, and in pieces of a few bytes, which defeat every fast path. Both readings
 * must agree, and what a reader hands on must keep the promises of its header. */
#ifndef READER_H
#define READER_H

#include "formats/input.h"
#include "formats/variables.h"

#undef NDEBUG /* the assertions are the test */
#include <assert.h>

/* The entry that libFuzzer calls. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Each target defines this. It reads the input and returns a digest of what it found. */
uint64_t reader_digest(struct input *input);

static inline uint64_t digest_add(uint64_t digest, int64_t value) {
  return (digest ^ (uint64_t)value) * UINT64_C(0x100000001b3) + 1;
}

static inline uint64_t digest_add_literals(uint64_t digest, const struct literal_list *literals) {
  for (size_t index = 0; index < literals->count; index++) {
    assert(literals->items[index] != 0 && literals->items[index] != INT32_MIN);
    digest = digest_add(digest, literals->items[index]);
  }
  return digest;
}

#endif
