/* The accounting allocator. Blocks carry no header, so that a sanitizer sees their true edges. */
#include "support/ledger.h"

#include <stdlib.h>
#include <string.h>

/* Fresh memory is often zero by luck, which would hide a read of it. */
enum { GARBAGE_BYTE = 0xa5 };

static void *take_back(struct ledger *ledger, void *block, size_t bytes) {
  if (block) ledger->live_blocks--;
  ledger->live_bytes -= bytes;
  free(block);
  return NULL;
}

void *ledger_allocate(void *context, void *block, size_t old_bytes, size_t new_bytes) {
  struct ledger *ledger = context;
  if (!new_bytes) return take_back(ledger, block, old_bytes);
  if (new_bytes > old_bytes && ++ledger->requests == ledger->refused_request) {
    ledger->has_refused = true;
    return NULL;
  }
  bool is_new = !block;
  char *resized = realloc(block, new_bytes);
  if (!resized) return NULL;
  if (new_bytes > old_bytes) memset(resized + old_bytes, GARBAGE_BYTE, new_bytes - old_bytes);
  ledger->live_blocks += is_new;
  ledger->live_bytes += new_bytes - old_bytes;
  if (ledger->live_bytes > ledger->peak_bytes) ledger->peak_bytes = ledger->live_bytes;
  return resized;
}

bool ledger_is_settled(const struct ledger *ledger) {
  return !ledger->live_blocks && !ledger->live_bytes;
}
