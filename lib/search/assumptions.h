/* Assumptions and cores. Assumptions are decided first, in the caller's order, each on a level of
 * its own; one that is already true takes no level. Quick search alone may move a guard back. A
 * core (the failed assumptions of IPASIR) is a subset of the assumptions that the clauses
 * refute. */
#ifndef WATCH_SEARCH_ASSUMPTIONS_H
#define WATCH_SEARCH_ASSUMPTIONS_H

#include "util/literal.h"

struct engine;

struct assumptions {
  literal_vector literals;
  uint32_t next;    /* those before this index are true */
  uint32_t levels;  /* the decisions up to this level are assumptions */
  word_vector core; /* after a failure: the caller's indexes of those that the clauses refute */

  literal_vector incoming; /* the next solve's, while they are gathered */
  uint32_t guard_from;     /* the caller's index of a guard that was moved back, or UINT32_MAX */
  uint32_t guard_to;       /* its index in `literals` */
  bool kept;               /* this solve began with levels of the last */

  literal_vector preferred; /* decided right after the assumptions, where still free */
  uint32_t next_preferred;  /* those before this index are assigned */
};

static inline bool assumptions_waiting(const struct assumptions *assumptions) {
  return assumptions->next < assumptions->literals.size;
}

/* Makes the incoming assumptions the current ones, and keeps the levels of those that both lists
 * begin with (trail reuse). */
void watch__replace_assumptions(struct engine *engine);

/* Replaces each assumed or preferred literal by its entry in a table. */
void watch__rewrite_assumptions(struct assumptions *assumptions, const literal *replacements);

/* The first preferred literal that is unassigned, or NO_LITERAL. */
literal watch__next_preferred(struct engine *engine);

/* Decides the next assumption that is not yet true. If it is false, finds the core and fails. */
bool watch__place_assumption(struct engine *engine);

/* Finds the core of a conflict that came before any decision but assumptions. */
void watch__fail_at_conflict(struct engine *engine);

#endif
