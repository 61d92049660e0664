/* An allocator for watch_new_with_allocator that keeps accounts and can refuse one request. */
#ifndef SUPPORT_LEDGER_H
#define SUPPORT_LEDGER_H

#include <stdbool.h>
#include <stddef.h>

struct ledger {
  size_t requests;        /* for a new or a larger block */
  size_t refused_request; /* counted from 1; 0 refuses none */
  bool has_refused;
  size_t live_blocks, live_bytes, peak_bytes;
};

/* The context is a struct ledger. */
void *ledger_allocate(void *context, void *block, size_t old_bytes, size_t new_bytes);

/* Whether every block came back, and with the size that it was given. */
bool ledger_is_settled(const struct ledger *ledger);

#endif
