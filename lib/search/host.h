/* The callbacks and budgets through which the host follows or stops a running solve. */
#ifndef WATCH_SEARCH_HOST_H
#define WATCH_SEARCH_HOST_H

#include "scan/host.h"
#include "util/literal.h"

struct engine;

struct host {
  uint64_t next_poll;                    /* in ticks */
  uint64_t tick_budget, conflict_budget; /* for the next solve; UINT64_MAX if there is none */
  uint64_t tick_limit, conflict_limit;   /* the counts at which the running solve ends */
  uint64_t stopped_at;                   /* the ticks at the poll that stopped it */
  bool stopped;                          /* holds for the rest of the solve */

  uint64_t decision_budget, propagation_budget; /* two more budgets, and their limits */
  uint64_t decision_limit, propagation_limit;

  /* What the handle does at each poll, if there is a handle. It returns whether to stop. */
  bool (*attend)(void *handle);
  void *handle;

  /* While other threads run: what the first poll at so many ticks does for them. */
  void (*meet)(struct engine *engine);
  uint64_t next_meeting;

  int (*terminate)(void *context);
  void *terminate_context;
  void (*learn)(void *context, int32_t *clause);
  void *learn_context;
  uint32_t max_learn_size;
  bool exports_nothing; /* set while an optimisation looks for better models */
  VECTOR(int32_t) exported;
  struct host_scan scan;
};

void watch__clear_budgets(struct host *host);

/* Turns the budgets into limits for the solve that begins, and has the next check poll. */
void watch__begin_budgets(struct engine *engine);

static inline void stop_solve(struct host *host) {
  host->stopped = true;
  host->next_poll = 0;
}

/* The slow part of must_stop. */
bool watch__poll(struct engine *engine);

/* Leaves a copy's engine without any callback. */
void watch__forget_host(struct host *host);

/* Puts a clause into `exported` in the caller's numbers, ended by 0. Returns false if it is not for
 * the host to see. */
bool watch__name_clause(struct engine *engine, const literal *literals, uint32_t size);

/* Offers a learned clause to the learn callback. */
void watch__export(struct engine *engine, const literal *literals, uint32_t size);

#endif
