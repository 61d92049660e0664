/* A side's copy of the formula. The original keeps the books: its statistics take in the copy's,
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

static void report(struct side *side) {
  struct engine *original = &side->optimization->formula->engine;
  const struct engine *engine = &side->copy.engine;
#define ADD_STATISTIC(name, help) original->stats.name += engine->stats.name - side->reported.name;
  WATCH_STATISTICS(ADD_STATISTIC)
#undef ADD_STATISTIC
  side->reported = engine->stats;
  if (engine->host.scan_fault) original->host.scan_fault = engine->host.scan_fault;
  if (engine->host.stopped) stop_solve(&original->host);
}

static int poll_original(void *context) {
  struct side *side = context;
  report(side);
  return watch__poll(&side->optimization->formula->engine);
}

void watch__open_side(struct side *side, struct optimization *optimization,
                      const literal_vector *assumptions) {
  struct formula *original = optimization->formula;
  struct engine *engine = &side->copy.engine;
  *side = (struct side){.copy = *original,
                        .optimization = optimization,
                        .reported = original->engine.stats,
                        .bound = wide_add(optimization->upper, wide_of(1))};
  watch__borrow_memory(&engine->memory, &original->engine.memory);
  watch__copy_blocks(&engine->memory, &side->copy, &original->engine.memory, original,
                     sizeof *original);
  engine->host.terminate = poll_original;
  engine->host.terminate_context = side;
  engine->host.learn = NULL;
  engine->options.quick = engine->options.lucky = false;
  side->copy.preferred.size = 0;
  for (size_t i = 0; i < assumptions->size; i++) watch__stage_unit(&side->copy, assumptions->at[i]);
}

void watch__close_side(struct side *side) {
  report(side);
  watch__return_memory(&side->copy.engine.memory);
}

static void take_model(struct side *side) {
  struct optimization *optimization = side->optimization;
  struct engine *original = &optimization->formula->engine;
  watch__new_model(&side->copy);
  struct wide cost = watch__cost_of_model(&side->copy, &optimization->objective);
  if (!wide_less(cost, optimization->upper)) return;
  optimization->upper = cost;
  original->stats.better_models++;
  if (!optimization->visit(optimization->context, &side->copy, cost)) stop_solve(&original->host);
}

watch_result watch__query(struct side *side, uint64_t pause) {
  struct optimization *optimization = side->optimization;
  const struct engine *original = &optimization->formula->engine;
  struct engine *engine = &side->copy.engine;
  engine->host.conflict_limit = saturating_add(
      engine->stats.conflicts, original->host.conflict_limit - original->stats.conflicts);
  watch_result result = watch__solve_formula(&side->copy, &side->assumptions, pause);
  report(side);
  if (result == WATCH_SAT) take_model(side);
  if (result == WATCH_UNSAT && !engine->assumptions.core.size)
    optimization->lower = optimization->upper;
  return result;
}
