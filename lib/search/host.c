/* Polls the host and hands it learned clauses. Polling never changes the course of the search. */
#include "search/engine.h"

void watch__clear_budgets(struct host *host) {
  host->tick_budget = host->conflict_budget = UINT64_MAX;
}

void watch__begin_budgets(struct engine *engine) {
  struct host *host = &engine->host;
  host->tick_limit = saturating_add(engine->stats.ticks, host->tick_budget);
  host->conflict_limit = saturating_add(engine->stats.conflicts, host->conflict_budget);
  watch__clear_budgets(host);
  host->stopped = false;
  host->next_poll = 0;
}

bool watch__poll(struct engine *engine) {
  struct host *host = &engine->host;
  if (host->stopped) return true;
  host->stopped_at = engine->stats.ticks;
  host->next_poll = min64(engine->stats.ticks + engine->options.poll_ticks, host->tick_limit);
  if (engine->stats.ticks >= host->tick_limit || engine->proof.failed ||
      (host->terminate && host->terminate(host->terminate_context)))
    stop_solve(host);
  return host->stopped;
}

void watch__export(struct engine *engine, const literal *literals, uint32_t size) {
  struct host *host = &engine->host;
  if (!host->learn || host->exports_nothing || size > host->max_learn_size) return;
  host->exported.size = 0;
  for (uint32_t i = 0; i < size; i++) {
    int32_t name = engine->info[variable_of(literals[i])].name;
    if (name < 0) return; /* the host has no number for a helper variable */
    PUSH(&engine->memory, host->exported, is_negative(literals[i]) ? -name : name);
  }
  PUSH(&engine->memory, host->exported, 0);
  host->learn(host->learn_context, host->exported.at);
}
