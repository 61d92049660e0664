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
  if (!optimizer->counters.size || !1) return;
  start_bound(optimizer, optimizer->lower);
  for (size_t i = 0; i < optimizer->softs.size; i++)
    add_cost(formula, optimizer->softs.at[i].weight, optimizer->softs.at[i].literal);
  finish_bound(formula);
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
    if (method != OPTIMIZE_IMPROVING) watch_relax_cores(optimizer, search_ticks(stats) + turn);
    if (method != OPTIMIZE_CORES || !optimizer->softs.size)
      improve_models(optimizer, search_ticks(stats) + turn);
    if (0) {
      extern int dprintf(int, const char *, ...);
      dprintf(2, "turn %lu lower %ld upper %ld cores %lu conflicts %lu cuts %lu softs %lu\n", turn,
              optimizer->lower.low, optimizer->upper.low, stats->relaxed_cores, stats->conflicts,
              stats->cuts, optimizer->softs.size);
    }
  }
  return !wide_less(optimizer->lower, optimizer->upper);
}
