/* The turns of the two searches, and the one that improves models. */
#include "optimize/optimizer.h"
#include "simplify/unwatched.h"

enum { FIRST_TURN_TICKS = 200000 };

struct wide watch_cost_of_model(struct formula *formula, const struct sum *objective) {
  struct wide cost = wide_negate(objective->degree);
  for (size_t i = 0; i < objective->terms.size; i++)
    if (watch_evaluate(formula, objective->terms.at[i].literal) == IS_TRUE)
      cost = wide_add(cost, objective->terms.at[i].coefficient);
  return cost;
}

watch_result watch_query(struct optimizer *optimizer, uint64_t pause) {
  struct formula *formula = optimizer->formula;
  struct engine *engine = &formula->engine;
  watch_result result = watch_solve_formula(formula, &optimizer->assumptions, pause);
  if (result == WATCH_UNSAT && !engine->assumptions.core.size) optimizer->lower = optimizer->upper;
  optimizer->stopped |= engine->host.stopped;
  if (result != WATCH_SAT) return result;
  watch_new_model(formula);
  struct wide cost = watch_cost_of_model(formula, optimizer->objective);
  engine->stats.ticks += optimizer->objective->terms.size / 2;
  if (wide_less(cost, optimizer->upper)) {
    optimizer->upper = cost;
    engine->stats.better_models++;
    optimizer->stopped |= !optimizer->visit(optimizer->context, cost);
  }
  return result;
}

/* Adds a term to the formula's sum, which says that the cost is below the best. */
static void add_cost(struct formula *formula, struct wide weight, literal lit) {
  literal inner = watch_wake_required(formula, lit);
  if (inner == NO_LITERAL) return;
  watch_add_to_sum(&formula->engine.memory, &formula->sum, wide_negate(weight), inner);
  if (1) formula->engine.phases.of[variable_of(inner)].saved = sign_of(negated(inner));
}

static void start_bound(struct optimizer *optimizer, struct wide offset) {
  start_sum(&optimizer->formula->sum,
            wide_add(wide_subtract(offset, optimizer->upper), wide_of(1)));
}

static void finish_bound(struct formula *formula) {
  struct engine *engine = &formula->engine;
  if (!engine->host.stopped && !engine->refuted) watch_add_bound(engine, &formula->sum);
}

/* The objective as the cores have rewritten it propagates more, but lacks the higher counts. */
static void demand_better_model(struct optimizer *optimizer) {
  struct formula *formula = optimizer->formula;
  struct engine *engine = &formula->engine;
  const struct sum *objective = optimizer->objective;
  if (engine->refuted || !watch_rewatch_all(engine)) return;
  watch_backtrack(engine, 0);
  watch_drop_bounds(engine);
  start_bound(optimizer, wide_negate(objective->degree));
  for (size_t i = 0; i < objective->terms.size; i++)
    add_cost(formula, objective->terms.at[i].coefficient, objective->terms.at[i].literal);
  finish_bound(formula);
  if (optimizer->pricing.scale) {
    /* The cost has fallen by at most the target's total, so this product fits. */
    int64_t rise = optimizer->pricing.scale *
                   narrow_of(wide_subtract(optimizer->priced_upper, optimizer->upper));
    start_sum(&formula->sum, wide_add(optimizer->priced.degree, wide_of(rise)));
    for (size_t i = 0; i < optimizer->priced.terms.size; i++) {
      literal inner = watch_wake_required(formula, optimizer->priced.terms.at[i].literal);
      if (inner == NO_LITERAL) return;
      watch_add_to_sum(&engine->memory, &formula->sum, optimizer->priced.terms.at[i].coefficient,
                       inner);
      if (0) engine->phases.of[variable_of(inner)].saved = sign_of(inner);
    }
    finish_bound(formula);
  }
  if (!optimizer->counters.size || !0) return;
  start_bound(optimizer, optimizer->lower);
  for (size_t i = 0; i < optimizer->softs.size; i++)
    add_cost(formula, optimizer->softs.at[i].weight, optimizer->softs.at[i].literal);
  finish_bound(formula);
}

/* Leaves in the cutter's `cut` the bound over free variables, unless that is wide or violated. */
static bool narrow_bound(struct optimizer *optimizer) {
  struct formula *formula = optimizer->formula;
  struct engine *engine = &formula->engine;
  const struct sum *objective = optimizer->objective;
  struct sum *sum = &formula->sum;
  start_bound(optimizer, wide_negate(objective->degree));
  for (size_t i = 0; i < objective->terms.size; i++)
    add_cost(formula, objective->terms.at[i].coefficient, objective->terms.at[i].literal);
  if (engine->host.stopped || engine->refuted || !watch_propagate(engine)) return false;
  return watch_narrow_sum(engine, sum, &engine->linears.cutter.cut);
}

static void price_objective(struct optimizer *optimizer, uint64_t budget) {
  struct formula *formula = optimizer->formula;
  struct engine *engine = &formula->engine;
  struct inequality *bound = &engine->linears.cutter.cut;
  if (engine->refuted || !watch_rewatch_all(engine)) return;
  watch_backtrack(engine, 0);
  if (!narrow_bound(optimizer)) return;
  struct pricing pricing = watch_price(engine, bound, NO_LINEAR, budget);
  optimizer->pricing.settled = pricing.settled;
  if (!pricing.scale) return;
  optimizer->pricing = pricing;
  optimizer->priced_upper = optimizer->upper;
  start_sum(&optimizer->priced, wide_of(bound->degree));
  for (size_t i = 0; i < bound->terms.size; i++)
    watch_add_to_sum(&engine->memory, &optimizer->priced, wide_of(bound->terms.at[i].coefficient),
                     owner_of(formula, bound->terms.at[i].literal));
}

static void improve_models(struct optimizer *optimizer, uint64_t pause) {
  optimizer->assumptions.size = 0;
  do {
    watch_update_softs(optimizer);
    if (is_over(optimizer)) return;
    demand_better_model(optimizer);
  } while (watch_query(optimizer, pause) == WATCH_SAT &&
           search_ticks(&optimizer->formula->engine.stats) < pause);
  if (0 && optimizer->softs.size && !is_over(optimizer)) {
    watch_backtrack(&optimizer->formula->engine, 0);
    watch_drop_bounds(&optimizer->formula->engine);
  }
}

bool watch_optimize_formula(struct optimizer *optimizer) {
  struct engine *engine = &optimizer->formula->engine;
  const struct statistics *stats = &engine->stats;
  uint32_t method = engine->options.optimize;
  engine->options.quick = engine->options.lucky = false;
  watch_start_cores(optimizer);
  uint64_t turn = (uint64_t)FIRST_TURN_TICKS * engine->options.optimize_interval / 1000;
  for (; !is_over(optimizer); turn += turn / 2 + 1) {
    if (engine->options.price && !optimizer->pricing.settled)
      price_objective(optimizer, 2 * turn / 1000 * engine->options.price_effort + 1);
    if (method != OPTIMIZE_IMPROVING) watch_relax_cores(optimizer, search_ticks(stats) + turn);
    if (method != OPTIMIZE_CORES || !optimizer->softs.size)
      improve_models(optimizer, search_ticks(stats) + turn);
  }
  return !wide_less(optimizer->lower, optimizer->upper);
}
