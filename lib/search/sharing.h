/* Hands what the search learns to other solvers of the same formula: to the host, which passes it
 * on, and to the other threads. Everything that is shared follows from the added clauses and
 * constraints alone. solve/exchange.h takes such clauses in. */
#ifndef WATCH_SEARCH_SHARING_H
#define WATCH_SEARCH_SHARING_H

#include "util/literal.h"

struct engine;

struct sharing {
  bool wanted; /* one of the two functions is set */
  watch_export_callback *to_host;
  void *context;
  size_t max_size; /* of what the host gets */
  void (*to_team)(struct engine *engine, const literal *literals, uint32_t size, uint32_t glue);

  uint32_t units;         /* the root literals before this position have been shared */
  uint64_t next_exchange; /* the search ticks at which the search pauses to take clauses in */
};

static inline void note_receivers(struct sharing *sharing) {
  sharing->wanted = sharing->to_host || sharing->to_team;
}

/* Shares a clause of two or more literals, or the root's new literals. */
void watch__share(struct engine *engine, const literal *literals, uint32_t size, uint32_t glue);
void watch__share_units(struct engine *engine);
void watch__share_equivalence(struct engine *engine, literal a, literal b);

#endif
