/* A worker's copy of the formula. Its statistics are added to the original's, whose budgets and
 * terminate callback decide when to stop. */
#include "optimize/optimizer.h"

static void report(struct worker *worker) {
  struct engine *original = &worker->optimization->problem->formula.engine;
  const struct engine *engine = &worker->copy.formula.engine;
#define ADD_STATISTIC(name, help)                                                                  \
  original->stats.name += engine->stats.name - worker->reported.name;
  WATCH_STATISTICS(ADD_STATISTIC)
#undef ADD_STATISTIC
  worker->reported = engine->stats;
  if (engine->host.scan.fault) original->host.scan.fault = engine->host.scan.fault;
  if (engine->host.stopped) stop_solve(&original->host);
}

static int poll_original(void *context) {
  struct worker *worker = context;
  report(worker);
  struct engine *original = &worker->optimization->problem->formula.engine;
  struct engine *engine = &worker->copy.formula.engine;
  if (watch__poll(original)) return true;
  uint64_t meeting = original->host.next_meeting - original->stats.ticks;
  engine->host.next_poll =
      min64(engine->host.next_poll, saturating_add(engine->stats.ticks, meeting));
  return false;
}

/* No ticks are charged here, since the bytes that a formula takes differ between platforms. */
static void poll_while_copying(void *original) { watch__poll(original); }

/* Simplification, local search and the LP relaxation each get a share of the search since they last
 * ran. The original counts the search of all earlier copies but runs none of them for it, so a copy
 * that inherited this credit would cost more with every call. The last two keep the credit of
 * the search for the first model. */
static void forget_credit(struct problem *copy, uint64_t kept_ticks) {
  struct engine *engine = &copy->formula.engine;
  uint64_t start = search_ticks(&engine->stats) - kept_ticks;
  watch__restart_schedule(copy);
  watch__postpone_relaxation(engine, start);
  engine->phases.last_walk = max64(engine->phases.last_walk, start);
}

void watch__open_worker(struct worker *worker, struct optimization *optimization) {
  struct problem *original = optimization->problem;
  struct engine *engine = &worker->copy.formula.engine;
  *worker = (struct worker){.copy = *original,
                            .optimization = optimization,
                            .reported = original->formula.engine.stats,
                            .bound = wide_add(optimization->upper, wide_of(1))};
  watch__borrow_memory(&engine->memory, &original->formula.engine.memory);
  engine->memory.while_copying = poll_while_copying;
  engine->memory.copying_context = &original->formula.engine;
  watch__copy_with_engine(engine, &worker->copy, &original->formula.engine, original,
                          sizeof *original);
  watch__isolate_copy(&worker->copy);
  worker->copy.formula.spare_nodes.size = 0; /* so that its own helpers come after all others */
  worker->copy.exchange.first_own_node = (variable)original->formula.nodes.size;
  engine->host.terminate = poll_original;
  engine->host.terminate_context = worker;
  engine->host.exports_nothing = true;
  engine->options.quick = false;
  engine->phases.hinted = false; /* the objective is the better guide */
  worker->copy.formula.preferred.size = 0;
  for (size_t i = 0; i < optimization->assumptions->size; i++)
    watch__stage_unit(&worker->copy.formula, optimization->assumptions->at[i]);
  engine->stats.formula_copies++;
  spend_ticks(engine, pass_over_formula(&original->formula));
  forget_credit(&worker->copy, optimization->first_ticks);
}

void watch__close_worker(struct worker *worker) {
  if (!worker->optimization) return;
  report(worker);
  watch__return_memory(&worker->copy.formula.engine.memory);
  worker->optimization = NULL;
}

watch_result watch__query(struct worker *worker, uint64_t pause) {
  struct optimization *optimization = worker->optimization;
  const struct engine *original = &optimization->problem->formula.engine;
  struct engine *engine = &worker->copy.formula.engine;
  watch__report_bound(optimization);
  if (original->host.stopped) return WATCH_UNKNOWN;
  engine->host.conflict_limit = saturating_add(
      engine->stats.conflicts, original->host.conflict_limit - original->stats.conflicts);
  engine->host.decision_limit = saturating_add(
      engine->stats.decisions, original->host.decision_limit - original->stats.decisions);
  watch_result result = watch__solve_formula(&worker->copy, &worker->assumptions, pause);
  report(worker);
  if (result == WATCH_SAT) watch__offer_model(optimization, &worker->copy.formula);
  if (result == WATCH_UNSAT && !engine->assumptions.core.size)
    raise_lower_bound(optimization, optimization->upper);
  return result;
}
