/* Parity reasoning: Gauss-Jordan elimination among the exclusive ors (XORs) that the clauses hold,
 * as a kind of constraint that takes part in the ordinary search.
 *
 *   recover.c  finds equations among the clauses, as they are under the assumptions
 *   chains.c   adds up the pieces of each long equation, and keeps the sums that lie on cycles
 *   blocks.c   makes a dense matrix, a block, of each connected set of those sums
 *   gauss.c    keeps the blocks reduced as the trail changes, and finds what they imply
 *   kind.c     is the table for the engine
 *   prove.c    derives in DRAT what a row implies
 *
 * The clauses stay, so the blocks only repeat what the formula implies, and no model depends on
 * them. They last for part of one query at most: they must be dropped before the assumptions are
 * replaced, or a variable leaves the engine. */
#ifndef WATCH_PARITY_PARITY_H
#define WATCH_PARITY_PARITY_H

#include "search/engine.h"

enum { PARITY_SLOT = 3 };

/* What the blocks have cost and done since they were built. */
struct parity_account {
  uint64_t ticks;
  uint64_t limit;       /* the search pauses when `ticks` reach it */
  uint64_t first_ticks; /* an estimate for the first elimination */
  uint64_t inferences;  /* implied literals and conflicts */
  uint64_t analyses;    /* conflicts whose analysis went through a row */
  uint64_t first_conflict;
  bool promising; /* some block is denser than the exclusive ors of a circuit tend to be */
};

/* At a propagated trail: builds the blocks whose first elimination fits into `allowance` ticks, and
 * if there are any, lets them join the search. It may go back to the root. The first `assumed`
 * assumptions must then stay as they are. */
void watch__start_parity(struct engine *engine, uint32_t assumed, uint64_t allowance);

static inline bool has_parity(const struct engine *engine) {
  return engine->constraints.kinds[PARITY_SLOT] != NULL;
}

/* Both are only for an engine that has blocks. Dropping them goes back to the root. */
struct parity_account *watch__parity_account(const struct engine *engine);
void watch__drop_parity(struct engine *engine);

#endif
