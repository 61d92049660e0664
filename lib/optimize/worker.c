/* A worker's copy of the formula. The original keeps the books: its statistics take in the copy's,
 * and its budgets and callback decide when to stop. */
#include "optimize/optimizer.h"

struct wide watch__cost_of_model(struct formula *formula, const struct sum *objective) {
  struct wide cost = wide_negate(objective->degree);
  for (size_t i = 0; i < objective->terms.size; i++)
    if (watch__evaluate(formula, objective->terms.at[i].literal) == IS_TRUE)
      cost = wide_add(cost, objective->terms.at[i].coefficient);
  formula->engine.stats.ticks += objective->terms.size / 2;
  return cost;
}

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
  return watch__poll(&worker->optimization->problem->formula.engine);
}

void watch__open_worker(struct worker *worker, struct optimization *optimization,
                        const literal_vector *assumptions) {
  struct problem *original = optimization->problem;
  struct engine *engine = &worker->copy.formula.engine;
  *worker = (struct worker){.copy = *original,
                            .optimization = optimization,
                            .reported = original->formula.engine.stats,
                            .bound = wide_add(optimization->upper, wide_of(1))};
  watch__borrow_memory(&engine->memory, &original->formula.engine.memory);
  watch__copy_with_engine(engine, &worker->copy, &original->formula.engine, original,
                          sizeof *original);
  engine->host.terminate = poll_original;
  engine->host.terminate_context = worker;
  engine->host.learn = NULL;
  engine->options.quick = engine->options.lucky = false;
  worker->copy.formula.preferred.size = 0;
  for (size_t i = 0; i < assumptions->size; i++)
    watch__stage_unit(&worker->copy.formula, assumptions->at[i]);
}

void watch__close_worker(struct worker *worker) {
  report(worker);
  watch__return_memory(&worker->copy.formula.engine.memory);
}

static void take_model(struct worker *worker) {
  struct optimization *optimization = worker->optimization;
  struct engine *original = &optimization->problem->formula.engine;
  watch__new_model(&worker->copy.formula);
  struct wide cost = watch__cost_of_model(&worker->copy.formula, &optimization->objective);
  if (!wide_less(cost, optimization->upper)) return;
  optimization->upper = cost;
  original->stats.better_models++;
  if (!optimization->visit(optimization->context, &worker->copy.formula, cost))
    stop_solve(&original->host);
}

watch_result watch__query(struct worker *worker, uint64_t pause) {
  struct optimization *optimization = worker->optimization;
  const struct engine *original = &optimization->problem->formula.engine;
  struct engine *engine = &worker->copy.formula.engine;
  engine->host.conflict_limit = saturating_add(
      engine->stats.conflicts, original->host.conflict_limit - original->stats.conflicts);
  watch_result result = watch__solve_formula(&worker->copy, &worker->assumptions, pause);
  report(worker);
  if (result == WATCH_SAT) take_model(worker);
  if (result == WATCH_UNSAT && !engine->assumptions.core.size)
    optimization->lower = optimization->upper;
  return result;
}
