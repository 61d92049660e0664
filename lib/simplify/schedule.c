/* Runs one solve: takes in what is new, then alternates search and simplification. */
#include "simplify/techniques.h"

/* Quick search earns no simplification: the rounds would cost more than its solves do. */
static uint64_t now(const struct formula *formula) {
  return search_ticks(&formula->engine.stats) - formula->schedule.quick_ticks;
}

static uint64_t pass_ticks(const struct engine *engine) {
  return (uint64_t)engine->clauses.binary + engine->clauses.irredundant + engine->variables;
}

bool watch_is_frontier(const struct formula *formula, variable var) {
  if (formula->engine.stats.solves < 2 || 0) return false;
  return formula->nodes.at[formula->owners.at[var]].users;
}

static bool has_grown(const struct formula *formula, const struct round_record *record) {
  return (formula->entered - record->variables) * 100 > (uint64_t)formula->engine.variables * (20);
}

static uint64_t due_time(const struct formula *formula, const struct round_record *record,
                         uint64_t interval, uint64_t passes) {
  uint64_t by_size =
      passes * pass_ticks(&formula->engine) * formula->engine.options.simplify_interval / 1000;
  interval = interval * formula->engine.options.simplify_interval / 1000 *
             formula->engine.options.simplify_interval;
  uint64_t count = has_grown(formula, record) ? 1 : record->count + 1;
  return record->last + max64(by_size, interval) * count + 1;
}

static uint64_t probing_time(const struct formula *formula) {
  return due_time(formula, &formula->schedule.probing, 3000, 100);
}

static uint64_t elimination_time(const struct formula *formula) {
  return due_time(formula, &formula->schedule.elimination, 5000, 100);
}

static uint64_t begin_round(struct formula *formula, struct round_record *record) {
  uint64_t searched = now(formula) - record->last;
  *record = (struct round_record){now(formula), has_grown(formula, record) ? 1 : record->count + 1,
                                  formula->entered};
  return searched;
}

static uint64_t share(uint64_t searched, uint32_t effort) { return (searched / 1000 + 1) * effort; }

static bool ready(struct engine *engine) {
  if (!may_go_on(engine, UINT64_MAX) || !watch_propagate(engine)) return false;
  watch_clean(engine);
  return !must_stop(engine);
}

static bool has_turn(struct patience *patience) {
  if (!patience->skips) return true;
  patience->skips--;
  return false;
}

static void judge(struct patience *patience, bool paid) {
  patience->skips = patience->delay = paid ? patience->delay / 2 : 2 * patience->delay + 1;
}

static void probing_round(struct formula *formula) {
  struct engine *engine = &formula->engine;
  struct schedule *schedule = &formula->schedule;
  const struct options *options = &engine->options;
  const struct statistics *stats = &engine->stats;
  uint64_t searched = begin_round(formula, &schedule->probing);
  if (options->congruence && has_turn(&schedule->congruence) && ready(engine)) {
    uint64_t before = stats->congruent_variables;
    watch_close_congruence(engine, 50 * pass_ticks(engine));
    judge(&schedule->congruence, (stats->congruent_variables - before) * 1000 > engine->variables);
  }
  if (options->substitute && ready(engine)) watch_substitute(formula);
  if (options->probe && ready(engine)) watch_probe(formula, share(searched, options->probe_effort));
  if (options->vivify && ready(engine))
    watch_vivify(engine, share(searched, options->vivify_effort));
  if (options->sweep && has_turn(&schedule->sweep) && ready(engine)) {
    uint64_t before = stats->swept_variables;
    uint64_t budget = share(searched, options->sweep_effort);
    watch_sweep(engine, budget);
    judge(&schedule->sweep, (stats->swept_variables - before) * 50000 > budget);
    if (stats->swept_variables > before && options->substitute && ready(engine))
      watch_substitute(formula);
  }
  if (options->factor && stats->solves == 1 && !engine->proof.incremental &&
      has_turn(&schedule->factor) && ready(engine)) {
    uint64_t before = stats->added_variables;
    watch_factor(formula, share(searched, options->factor_effort) + 100 * pass_ticks(engine));
    judge(&schedule->factor, (stats->added_variables - before) * 100 > engine->variables);
  }
}

static void elimination_round(struct formula *formula) {
  struct engine *engine = &formula->engine;
  if (has_grown(formula, &formula->schedule.elimination)) formula->schedule.growth_bound = 0;
  uint64_t searched = begin_round(formula, &formula->schedule.elimination);
  if ((engine->options.eliminate || engine->options.subsume) && ready(engine))
    watch_eliminate(formula,
                    share(searched, engine->options.eliminate_effort) + (100) * pass_ticks(engine));
}

uint64_t watch_next_simplification(const struct formula *formula) {
  return min64(probing_time(formula), elimination_time(formula)) + formula->schedule.quick_ticks;
}

static uint32_t idle_variables(const struct formula *formula) {
  return formula->retired + root_size(&formula->engine.trail) - 1;
}

void watch_simplify(struct formula *formula) {
  struct engine *engine = &formula->engine;
  uint64_t ticks = engine->stats.ticks;
  bool probing = now(formula) >= probing_time(formula);
  bool eliminating = now(formula) >= elimination_time(formula);
  watch_backtrack(engine, 0);
  watch_require_all(engine);
  if (probing) probing_round(formula);
  if (eliminating) elimination_round(formula);
  if (ready(engine) && idle_variables(formula) > engine->variables / 5) watch_renumber(formula);
  engine->stats.simplify_ticks += engine->stats.ticks - ticks;
}

void watch_tidy(struct formula *formula) {
  struct engine *engine = &formula->engine;
  if (!watch_cleaning_due(engine)) return;
  watch_backtrack(engine, 0);
  if (ready(engine) && idle_variables(formula) > engine->variables / 2) watch_renumber(formula);
}
