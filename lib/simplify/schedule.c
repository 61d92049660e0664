/* Runs one solve: takes in what is new, then alternates search and simplification. */
#include "simplify/techniques.h"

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
  interval *= formula->engine.options.simplify_interval;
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
  uint64_t now = search_ticks(&formula->engine.stats);
  uint64_t searched = now - record->last;
  *record = (struct round_record){now, has_grown(formula, record) ? 1 : record->count + 1,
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
}

static void elimination_round(struct formula *formula) {
  struct engine *engine = &formula->engine;
  if (has_grown(formula, &formula->schedule.elimination)) formula->schedule.growth_bound = 0;
  uint64_t searched = begin_round(formula, &formula->schedule.elimination);
  if ((engine->options.eliminate || engine->options.subsume) && ready(engine))
    watch_eliminate(formula,
                    share(searched, engine->options.eliminate_effort) + (100) * pass_ticks(engine));
}

static void simplify(struct formula *formula) {
  struct engine *engine = &formula->engine;
  uint64_t now = search_ticks(&engine->stats);
  uint64_t ticks = engine->stats.ticks;
  bool probing = now >= probing_time(formula), eliminating = now >= elimination_time(formula);
  watch_backtrack(engine, 0);
  if (probing) probing_round(formula);
  if (eliminating) elimination_round(formula);
  if (ready(engine) && formula->retired + engine->trail.size > engine->variables / 5 + 1)
    watch_renumber(formula);
  engine->stats.simplify_ticks += engine->stats.ticks - ticks;
}

static bool set_assumptions(struct formula *formula, const literal_vector *assumptions) {
  struct engine *engine = &formula->engine;
  literal_vector *inner = &engine->assumptions.literals;
  inner->size = engine->assumptions.next = 0;
  for (size_t i = 0; i < assumptions->size; i++) {
    literal lit = watch_wake(formula, assumptions->at[i]);
    if (lit == NO_LITERAL) return false;
    PUSH(&engine->memory, *inner, lit);
  }
  return true;
}

watch_result watch_solve_formula(struct formula *formula, const literal_vector *assumptions) {
  struct engine *engine = &formula->engine;
  engine->assumptions.core.size = 0;
  if (engine->refuted) return WATCH_UNSAT;
  if (must_stop(engine)) return WATCH_UNKNOWN;
  watch_backtrack(engine, 0);
  watch_select_scan(engine);
  uint64_t ticks = engine->stats.ticks;
  bool taken = watch_take_in(formula) && (engine->refuted || set_assumptions(formula, assumptions));
  engine->stats.simplify_ticks += engine->stats.ticks - ticks;
  if (engine->refuted) return WATCH_UNSAT;
  if (!taken) return WATCH_UNKNOWN;
  engine->phases.target_size = engine->phases.best_size = 0;
  for (;;) {
    watch_result result =
        watch_search(engine, min64(probing_time(formula), elimination_time(formula)));
    if (result != WATCH_UNKNOWN || engine->host.stopped) return result;
    simplify(formula);
  }
}
