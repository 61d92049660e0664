/* Takes in the clauses that other solvers of the same formula have learned: the host's, and the
 * other threads'. They wait in an inbox until the ordinary search pauses for them. */
#ifndef WATCH_SOLVE_EXCHANGE_H
#define WATCH_SOLVE_EXCHANGE_H

#include "formula/formula.h"

struct problem;

/* A box holds clauses back to back: the glue, node literals, and NO_LITERAL. Any allocation may
 * empty the boxes (team_members.c), so room for a whole clause is made before its first word. */
typedef word_vector clause_box;

struct exchange {
  clause_box inbox, outbox;
  variable first_own_node;    /* if not 0: from here on, numbers mean other nodes to others */
  void (*pull)(void *handle); /* if not null, fills the inbox with what the host has */
  uint64_t next_pull;         /* in search ticks */
};

/* exchange.c */

/* Does what `next_exchange` paused the search for. Returns WATCH_UNSAT, with a core, if another
 * thread has refuted the query, and else WATCH_UNKNOWN. */
watch_result watch__exchange(struct problem *problem);

/* Makes a new copy of a problem deaf and mute, with nothing in its boxes. */
void watch__isolate_copy(struct problem *copy);

/* So many ticks, scaled by the option exchange_interval. */
static inline uint64_t exchange_ticks(const struct engine *engine, uint64_t ticks) {
  return 1 + (uint64_t)((double)ticks / 1000 * engine->options.exchange_interval);
}

/* tunings.c */

/* Changes options so that the solver with this index searches unlike the others. */
void watch__tune_options(struct options *options, uint32_t index);

#endif
