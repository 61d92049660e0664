/* Assumptions and cores. Assumptions are decided first, in the caller's order, each on a level of
 * its own; one that is already true takes no level. */
#ifndef WATCH_SEARCH_ASSUMPTIONS_H
#define WATCH_SEARCH_ASSUMPTIONS_H

#include "search/literal.h"

struct engine;

struct assumptions {
  literal_vector literals;
  uint32_t next;    /* those before this index are true */
  uint32_t levels;  /* the decisions up to this level are assumptions */
  word_vector core; /* after a failure: indexes of assumptions that the clauses refute */
};

static inline bool assumptions_waiting(const struct assumptions *assumptions) {
  return assumptions->next < assumptions->literals.size;
}

/* Decides the next assumption that is not yet true. If it is false, finds the core and fails. */
bool watch_place_assumption(struct engine *engine);

#endif
