/* The main loop of CDCL. Each step does the first of these that is needed: propagate and learn from
 * a conflict, do scheduled work such as a reduction or a restart, place an assumption, decide. */
#include "search/engine.h"

void watch__resolve_conflict(struct engine *engine, enum diligence diligence) {
  engine->conflict.postponed = engine->stats.conflicts >= engine->host.conflict_limit;
  if (engine->conflict.postponed) {
    stop_solve(&engine->host);
    return;
  }
  engine->stats.conflicts++;
  watch__analyze(engine, diligence);
}

static void clean(struct engine *engine) {
  watch__backtrack(engine, 0);
  watch__clean(engine);
}

/* In an incremental run, a reduction in focused mode also resets the queue.
 *
 * In bounded model checking (BMC) new frames enter at the front of the queue, so the search works
 * back from the property, and can be stuck there for a hundred times the usual effort. Starting
 * over from the oldest variables now and then makes it reason forward too, and costs nothing on
 * average. */
static void reduce(struct engine *engine) {
  watch__reduce(engine);
  if (engine->order.stable || engine->pace.queries < 2 || engine->pace.keeps_queue) return;
  watch__backtrack(engine, engine->assumptions.levels);
  watch__queue_oldest_first(engine);
}

/* The scheduled work whose purpose is to undo decisions. Does at most one thing, and tells whether
 * it did. */
static bool undo_decisions_if_due(struct engine *engine) {
  if (watch__mode_switch_due(engine))
    watch__switch_mode(engine);
  else if (watch__restart_due(engine))
    watch__restart(engine);
  else if (watch__rephase_due(engine))
    watch__rephase(engine);
  else
    return false;
  return true;
}

/* Does at most one piece of scheduled work, and tells whether it did. While a kind of constraint
 * makes the decisions, only reduction and cleaning run, as the rest would undo its decisions. */
static bool do_scheduled_work(struct engine *engine) {
  if (watch__reduction_due(engine))
    reduce(engine);
  else if (watch__cleaning_due(engine))
    clean(engine);
  else
    return !(UNLIKELY(engine->constraints.joined) && watch__kind_is_steering(engine)) &&
           undo_decisions_if_due(engine);
  return true;
}

static bool decide(struct engine *engine) {
  if (engine->trail.size == engine->variables) return false;
  literal lit = watch__next_preferred(engine);
  if (lit == NO_LITERAL) {
    variable var = watch__next_variable(engine);
    if (var == NO_VARIABLE) return false;
    lit = watch__pick_phase(engine, var);
  }
  decide_within_budget(engine, lit);
  return true;
}

static bool kinds_are_content(struct engine *engine, bool *pausing) {
  enum consultation outcome = watch__consult_kinds(engine);
  *pausing = outcome == NEEDS_FORMULA;
  engine->pace.up_to_date &= outcome == IS_CONTENT;
  return outcome == IS_CONTENT;
}

void watch__abandon_search(struct engine *engine) {
  if (engine->conflict.postponed) watch__backtrack(engine, engine->trail.level - 1);
  if (engine->phases.walking) watch__end_walk(engine);
  engine->pace.up_to_date = false;
}

watch_result watch__search(struct engine *engine, uint64_t pause) {
  bool *up_to_date = &engine->pace.up_to_date;
  bool pausing = false;
  if (engine->conflict.postponed) watch__resolve_conflict(engine, THOROUGH);
  if (engine->phases.walking) watch__rephase(engine);
  while (!engine->refuted) {
    if (must_stop(engine)) return WATCH_UNKNOWN;
    if (propagation_waiting(engine)) {
      if (watch__propagate_until(engine, engine->host.next_poll) || engine->refuted) continue;
      watch__resolve_conflict(engine, THOROUGH);
      *up_to_date = false;
    } else if (UNLIKELY(engine->constraints.consulted) && !kinds_are_content(engine, &pausing)) {
      if (pausing) return WATCH_UNKNOWN;
    } else if (!*up_to_date) {
      watch__check_watches(engine);
      if (search_ticks(&engine->stats) >= min64(pause, engine->sharing.next_exchange))
        return WATCH_UNKNOWN;
      *up_to_date = !do_scheduled_work(engine);
    } else if (assumptions_waiting(&engine->assumptions)) {
      if (!watch__place_assumption(engine)) break;
    } else if (UNLIKELY(engine->constraints.joined) && watch__kind_decides(engine)) {
      *up_to_date = false;
    } else if (!decide(engine)) {
      watch__check_watches(engine);
      *up_to_date = false;
      if (!engine->constraints.joined || watch__kinds_accept(engine)) return WATCH_SAT;
    }
  }
  *up_to_date = false;
  return WATCH_UNSAT;
}
