/* The main loop: a list of what may need doing, most urgent first. */
#include "search/engine.h"

void watch_resolve_conflict(struct engine *engine) {
  if (engine->stats.conflicts >= engine->host.conflict_limit) {
    watch_backtrack(engine, engine->trail.level - 1);
    stop_solve(&engine->host);
    return;
  }
  engine->stats.conflicts++;
  watch_analyze(engine);
}

static void clean(struct engine *engine) {
  watch_backtrack(engine, 0);
  watch_clean(engine);
}

/* In an incremental run, a reduction in focused mode also resets the queue.
 *
 * New frames enter at the front of the queue, so a bounded check works back from the property, and
 * can be stuck there for a hundred times the usual effort. Starting over from the oldest variables
 * now and then makes it reason forward too, and costs nothing on average. */
static void reduce(struct engine *engine) {
  watch_reduce(engine);
  if (engine->order.stable || engine->stats.solves < 2) return;
  watch_backtrack(engine, engine->assumptions.levels);
  watch_queue_oldest_first(engine);
}

/* The part of keeping house that gives up the current decisions. */
static bool change_course(struct engine *engine) {
  if (watch_mode_switch_due(engine))
    watch_switch_mode(engine);
  else if (watch_restart_due(engine))
    watch_restart(engine);
  else if (watch_rephase_due(engine))
    watch_rephase(engine);
  else if (watch_luck_due(engine))
    watch_try_luck(engine);
  else
    return false;
  return true;
}

/* Does at most one of the things that come due as conflicts pass, and tells whether it did. A turn
 * of branch and bound (linear/branch.c) makes its own decisions, and keeps its course. */
static bool keep_house(struct engine *engine) {
  if (watch_reduction_due(engine))
    reduce(engine);
  else if (watch_cleaning_due(engine))
    clean(engine);
  else
    return !engine->linears.branching.active && change_course(engine);
  return true;
}

static bool decide(struct engine *engine) {
  if (engine->trail.size == engine->variables) return false;
  literal lit = watch_next_preferred(engine);
  if (lit == NO_LITERAL) {
    variable var = watch_next_variable(engine);
    if (var == NO_VARIABLE) return false;
    lit = watch_pick_phase(engine, var);
  }
  engine->stats.decisions++;
  decide_literal(engine, lit);
  return true;
}

watch_result watch_search(struct engine *engine, uint64_t pause) {
  bool house_kept = false; /* nothing more comes due until the next conflict */
  while (!engine->refuted) {
    if (must_stop(engine)) return WATCH_UNKNOWN;
    if (propagation_waiting(engine)) {
      if (watch_propagate_until(engine, engine->host.next_poll) || engine->refuted) continue;
      watch_resolve_conflict(engine);
      house_kept = false;
    } else if (!house_kept) {
      watch_check_watches(engine);
      if (search_ticks(&engine->stats) >= pause) return WATCH_UNKNOWN;
      house_kept = !keep_house(engine);
    } else if (assumptions_waiting(&engine->assumptions)) {
      if (!watch_place_assumption(engine)) return WATCH_UNSAT;
    } else if (UNLIKELY(engine->linears.all.size) && watch_follow_relaxation(engine)) {
      house_kept = false;
    } else if (!decide(engine)) {
      watch_check_watches(engine);
      return WATCH_SAT;
    }
  }
  return WATCH_UNSAT;
}
