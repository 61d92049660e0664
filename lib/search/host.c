/* Polls the host and hands it learned clauses. Polling never changes the course of the search. */
#include "search/engine.h"

void watch__clear_budgets(struct host *host) {
  host->tick_budget = host->conflict_budget = UINT64_MAX;
  host->decision_budget = host->propagation_budget = UINT64_MAX;
}

void watch__begin_budgets(struct engine *engine) {
  struct host *host = &engine->host;
  host->tick_limit = saturating_add(engine->stats.ticks, host->tick_budget);
  host->conflict_limit = saturating_add(engine->stats.conflicts, host->conflict_budget);
  host->decision_limit = saturating_add(engine->stats.decisions, host->decision_budget);
  host->propagation_limit = saturating_add(engine->stats.propagations, host->propagation_budget);
  watch__clear_budgets(host);
  host->stopped = false;
  host->next_poll = 0;
}

static uint64_t propagations_left(const struct engine *engine) {
  return saturating_subtract(engine->host.propagation_limit, engine->stats.propagations);
}

/* A propagation costs at least a tick, so polling sooner enforces their budget, and the loop of
 * propagation needs no test for it. */
bool watch__poll(struct engine *engine) {
  struct host *host = &engine->host;
  if (host->stopped) return true;
  host->stopped_at = engine->stats.ticks;
  uint64_t wait = min64(engine->options.poll_ticks, propagations_left(engine));
  host->next_poll = min64(engine->stats.ticks + wait, host->tick_limit);
  if (engine->stats.ticks >= host->tick_limit || !propagations_left(engine) ||
      engine->proof.failed || (host->terminate && host->terminate(host->terminate_context)) ||
      (host->attend && host->attend(host->handle)))
    stop_solve(host);
  else if (engine->stats.ticks >= host->next_meeting)
    host->meet(engine);
  host->next_poll = min64(host->next_poll, host->next_meeting);
  return host->stopped;
}

void watch__forget_host(struct host *host) {
  host->attend = NULL;
  host->terminate = NULL;
  host->learn = NULL;
  host->scan.function = NULL;
}

bool watch__name_clause(struct engine *engine, const literal *literals, uint32_t size) {
  struct host *host = &engine->host;
  if (host->exports_nothing) return false;
  host->exported.size = 0;
  for (uint32_t i = 0; i < size; i++) {
    int32_t name = engine->info[variable_of(literals[i])].name;
    if (name < 0) return false; /* the host has no number for a helper variable */
    PUSH(&engine->memory, host->exported, is_negative(literals[i]) ? -name : name);
  }
  PUSH(&engine->memory, host->exported, 0);
  return true;
}

void watch__export(struct engine *engine, const literal *literals, uint32_t size) {
  struct host *host = &engine->host;
  if (host->learn && size <= host->max_learn_size && watch__name_clause(engine, literals, size))
    host->learn(host->learn_context, host->exported.at);
}
