/* Runs one solve: takes in what is new, searches, and interrupts the search for simplification
 * (inprocessing) when that is due.
 *
 * A query starts with quick search, whose cost follows what it touches. The ordinary search is
 * better at hard queries, but changing to it and back visits every variable. So a query widens only
 * once it has spent that much itself. Whatever came before can then make it dearer by a small
 * factor, but never by the size of the formula. */
#include "solve/solve.h"

#include <string.h>

#include "propagator/propagator.h"
#include "search/unwatched.h"

/* Queries get no conflicts of quick search once recent ones have needed this many on average. */
enum { HARD_CONFLICTS = 150, CONFLICTS_WINDOW = 32 };

/* What widening a query costs, and narrowing the next. */
static uint64_t widening_ticks(const struct engine *engine) {
  return (uint64_t)engine->variables * engine->options.quick_interval / 1000;
}

/* How many conflicts a query may spend in quick search: fewer, the more recent ones have needed.
 * Gaussian elimination makes those few, but is only to be had in the ordinary search. */
static uint64_t quick_conflicts(const struct problem *problem) {
  if (problem->schedule.parity.paid_ticks && problem->formula.engine.options.parity) return 0;
  double left = problem->conflicts.samples ? 1 - problem->conflicts.value / HARD_CONFLICTS : 0;
  return left > 0 ? (uint64_t)(left * problem->formula.engine.options.quick_interval) : 0;
}

static bool wake_all(struct formula *formula, const literal_vector *nodes, literal_vector *inner) {
  inner->size = 0;
  RESERVE(&formula->engine.memory, *inner, nodes->size);
  for (size_t i = 0; i < nodes->size; i++) {
    literal lit = watch__wake(formula, nodes->at[i], FOR_ASSUMPTION);
    if (lit == NO_LITERAL) return false;
    inner->at[inner->size++] = lit;
  }
  return true;
}

/* Returns false if it must stop, or has refuted the engine. */
static bool prepare(struct formula *formula, const literal_vector *assumptions) {
  struct engine *engine = &formula->engine;
  struct assumptions *inner = &engine->assumptions;
  uint64_t start = engine->stats.ticks;
  watch__backtrack(engine, inner->levels);
  if (propagator_of(engine)) watch__restart_propagator(engine);
  watch__select_scan(engine);
  bool prepared = watch__take_in(formula) && !engine->refuted &&
                  wake_all(formula, assumptions, &inner->incoming) &&
                  wake_all(formula, &formula->preferred, &inner->preferred) &&
                  watch__link_readers(formula) && !engine->refuted &&
                  (!propagator_of(engine) || watch__take_in_observed(formula));
  engine->stats.simplify_ticks += engine->stats.ticks - start;
  if (!prepared) return false;
  watch__replace_assumptions(engine);
  watch__check_formula(formula);
  return true;
}

static void widen(struct problem *problem) {
  struct engine *engine = &problem->formula.engine;
  watch__stop_quick_search(engine);
  if (engine->options.quick && engine->cones.optional) {
    watch__backtrack(engine, 0);
    watch__hide_outside_cone(engine);
    watch__refill_order(engine);
  } else {
    watch__show_all(engine);
  }
  engine->phases.target_size = engine->phases.best_size = 0;
  problem->query.stage = SEARCHING;
  problem->query.first_tick = engine->stats.ticks;
}

/* A query that has brought much of the formula has paid for widening already. */
static bool starts_wide(const struct problem *problem, uint64_t preparing_ticks) {
  const struct engine *engine = &problem->formula.engine;
  return !engine->options.quick || propagator_of(engine) ||
         (!quick_conflicts(problem) && preparing_ticks > widening_ticks(engine));
}

/* Returns true if a recent model answers the query. */
static bool narrow(struct problem *problem) {
  struct engine *engine = &problem->formula.engine;
  watch__start_quick_search(engine);
  watch__tidy(problem);
  if (engine->refuted || engine->host.stopped) return false;
  watch__hide_outside_cone(engine);
  problem->query.stage = SEARCHING_QUICKLY;
  return watch__begin_quick_query(engine);
}

static watch_result search_quickly(struct problem *problem) {
  struct engine *engine = &problem->formula.engine;
  const struct query *query = &problem->query;
  if (query->stage == PREPARING && narrow(problem)) return WATCH_SAT;
  return watch__search_quickly(engine, query->first_conflict + quick_conflicts(problem),
                               query->first_tick + widening_ticks(engine));
}

watch_result watch__search_and_simplify(struct problem *problem, uint64_t pause) {
  struct engine *engine = &problem->formula.engine;
  if (problem->schedule.rounds.under_way) watch__simplify(problem);
  for (;;) {
    if (is_paused_to_observe(engine) && !watch__take_in_observed(&problem->formula))
      return engine->refuted ? WATCH_UNSAT : WATCH_UNKNOWN;
    uint64_t due = min64(watch__next_simplification(problem), watch__next_parity_look(problem));
    watch_result result = watch__search(engine, min64(pause, due));
    if (result != WATCH_UNKNOWN || engine->host.stopped || search_ticks(&engine->stats) >= pause)
      return result;
    if (is_paused_to_observe(engine)) continue;
    if (search_ticks(&engine->stats) >= engine->sharing.next_exchange) {
      if (watch__exchange(problem) == WATCH_UNSAT) return WATCH_UNSAT;
    } else if (!watch__attend_to_parity(problem)) {
      watch__simplify(problem);
    }
  }
}

static watch_result run_query(struct problem *problem, const literal_vector *assumptions,
                              uint64_t pause) {
  struct engine *engine = &problem->formula.engine;
  struct query *query = &problem->query;
  if (query->stage == PREPARING) watch__abandon_rounds(problem);
  if (!problem->schedule.rounds.under_way) watch__rewatch_all(engine);
  if (engine->refuted || engine->host.stopped) return WATCH_UNKNOWN;
  if (query->stage == PREPARING) {
    if (!prepare(&problem->formula, assumptions)) return WATCH_UNKNOWN;
    if (starts_wide(problem, engine->stats.ticks - query->own_first_tick)) widen(problem);
  }
  if (query->stage != SEARCHING) {
    uint64_t start = search_ticks(&engine->stats);
    watch_result result = search_quickly(problem);
    problem->schedule.quick_ticks += search_ticks(&engine->stats) - start;
    if (result != WATCH_UNKNOWN || engine->host.stopped) return result;
    widen(problem);
  }
  return watch__search_and_simplify(problem, pause);
}

static bool are_equal(const literal_vector *a, const literal_vector *b) {
  return a->size == b->size && (!a->size || !memcmp(a->at, b->at, a->size * sizeof *a->at));
}

bool watch__is_resumed(const struct problem *problem, const literal_vector *assumptions) {
  const struct query *query = &problem->query;
  const struct formula *formula = &problem->formula;
  const struct user_propagator *propagator = propagator_of(&formula->engine);
  return query->stage != ANSWERED && !(propagator && propagator->changed) &&
         query->additions == watch__additions(formula) && are_equal(&query->assumed, assumptions) &&
         are_equal(&query->preferred, &formula->preferred) &&
         !memcmp(&query->options, &formula->engine.options, sizeof query->options) &&
         (query->stage == PREPARING || is_scan_selected(&formula->engine));
}

static void note_stopped(struct problem *problem, const literal_vector *assumptions) {
  struct query *query = &problem->query;
  struct formula *formula = &problem->formula;
  query->assumed.size = query->preferred.size = 0;
  watch__append(&formula->engine.memory, &query->assumed, assumptions->at, assumptions->size);
  watch__append(&formula->engine.memory, &query->preferred, formula->preferred.at,
                formula->preferred.size);
  query->additions = watch__additions(formula);
  query->options = formula->engine.options;
}

/* The workers of an optimisation ask many queries within one solve, which count as that one. */
static void begin_query(struct problem *problem) {
  struct engine *engine = &problem->formula.engine;
  struct query *query = &problem->query;
  watch__abandon_search(engine);
  watch__renew_parity(problem);
  engine->pace.queries += query->solve != engine->stats.solves;
  query->solve = engine->stats.solves;
  query->own_first_tick = engine->stats.ticks;
  if (query->stage == ANSWERED) {
    query->first_tick = engine->stats.ticks;
    query->first_conflict = engine->stats.conflicts;
  }
  query->stage = PREPARING;
  watch__renew_hints(engine);
}

static void end_query(struct problem *problem, const literal_vector *assumptions,
                      watch_result result) {
  struct engine *engine = &problem->formula.engine;
  problem->query.stage = ANSWERED;
  problem->query.solve = engine->stats.solves;
  average_add(&problem->conflicts,
              (double)(engine->stats.conflicts - problem->query.first_conflict), CONFLICTS_WINDOW);
  if (result == WATCH_SAT) engine->pace.refutations = 0;
  if (result != WATCH_UNSAT) return;
  engine->pace.refutations++;
  watch__remember_core(&problem->formula, assumptions);
}

watch_result watch__solve_formula(struct problem *problem, const literal_vector *assumptions,
                                  uint64_t pause) {
  struct engine *engine = &problem->formula.engine;
  engine->assumptions.core.size = 0;
  if (engine->refuted) return WATCH_UNSAT;
  if (watch__is_resumed(problem, assumptions))
    engine->stats.resumed_solves++;
  else
    begin_query(problem);
  watch_result result = must_stop(engine) ? WATCH_UNKNOWN : run_query(problem, assumptions, pause);
  if (engine->refuted) result = WATCH_UNSAT;
  if (result == WATCH_UNKNOWN && engine->host.stopped)
    note_stopped(problem, assumptions);
  else
    end_query(problem, assumptions, result);
  return result;
}

bool watch__prepare_only(struct problem *problem, const literal_vector *assumptions) {
  struct engine *engine = &problem->formula.engine;
  engine->assumptions.core.size = 0;
  if (engine->refuted) return false;
  problem->query.stage = ANSWERED;
  watch__abandon_search(engine);
  watch__renew_parity(problem);
  if (must_stop(engine)) return false;
  watch__abandon_rounds(problem);
  if (!problem->schedule.rounds.under_way) watch__rewatch_all(engine);
  return !engine->refuted && !engine->host.stopped && prepare(&problem->formula, assumptions);
}
