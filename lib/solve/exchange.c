/* What a search does when it pauses for other solvers: see exchange.h. */
#include "solve/team.h"

/* Asking the host more often would undo the search's decisions more often than restarts do. */
enum { PULL_TICKS = 200000 };

static void empty_inbox(struct problem *problem) {
  clause_box *inbox = &problem->exchange.inbox;
  struct engine *engine = &problem->formula.engine;
  for (size_t next = 0; next < inbox->size && !engine->refuted;) {
    struct span clause = ended_clause(inbox->at + next + 1);
    bool is_used = watch__import_learned(&problem->formula, clause, inbox->at[next]);
    engine->stats.imported_clauses += is_used;
    engine->stats.dropped_imports += !is_used;
    next += clause.size + 2;
    spend_ticks(engine, 1); /* this may move the inbox, or empty it */
  }
  inbox->size = 0;
}

watch_result watch__exchange(struct problem *problem) {
  struct exchange *exchange = &problem->exchange;
  struct engine *engine = &problem->formula.engine;
  if (exchange->pull && search_ticks(&engine->stats) >= exchange->next_pull) {
    exchange->next_pull = search_ticks(&engine->stats) + exchange_ticks(engine, PULL_TICKS);
    exchange->pull(engine->host.handle);
  }
  engine->sharing.next_exchange = exchange->pull ? exchange->next_pull : UINT64_MAX;
  empty_inbox(problem);
  return problem->team && !engine->refuted ? watch__attend_to_team(problem->team) : WATCH_UNKNOWN;
}

void watch__isolate_copy(struct problem *copy) {
  struct engine *engine = &copy->formula.engine;
  copy->team = NULL;
  copy->exchange.pull = NULL;
  copy->exchange.inbox.size = copy->exchange.outbox.size = 0;
  engine->sharing = (struct sharing){.units = engine->sharing.units, .next_exchange = UINT64_MAX};
  engine->host.next_meeting = UINT64_MAX;
}
