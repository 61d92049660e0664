/* Restarts and mode switching. Focused mode restarts as soon as the glue (LBD) of its learned
 * clauses rises above the usual, which suits refutation; stable mode restarts rarely, which suits
 * finding models. Its runs between restarts follow the Luby sequence 1, 1, 2, 1, 1, 2, 4, ... times
 * the option restart_interval. The two modes and the lengths of their turns follow Kissat. */
#include "search/engine.h"

/* Focused mode restarts when the average glue over the fast window of conflicts exceeds that over
 * the slow one by the margin. The windows, the margin and the longest Luby run are Kissat's. */
enum { FAST_WINDOW = 33, SLOW_WINDOW = 100000, MIN_FOCUSED_RUN = 2, MAX_LUBY_RUN = 1024 };
#define RESTART_MARGIN 1.1

/* The limits of the tiers (reduce.c) until the first reduction computes them, as in Kissat. */
enum { FIRST_TIER1_GLUE = 2, FIRST_TIER2_GLUE = 6 };

void watch__start_pace(struct pace *pace) {
  pace->luby_count = pace->luby_run = 1;
  pace->reduction_scale = 1;
  pace->tier1_glue = FIRST_TIER1_GLUE;
  pace->tier2_glue = FIRST_TIER2_GLUE;
}

void watch__note_conflict(struct engine *engine, uint32_t glue) {
  struct pace *pace = &engine->pace;
  struct mode_record *record = &pace->records[engine->order.stable];
  average_add(&record->fast_glue, glue, FAST_WINDOW);
  average_add(&record->slow_glue, glue, SLOW_WINDOW);
  average_add(&record->decisions, (double)(engine->stats.decisions - pace->decisions_at_conflict),
              SLOW_WINDOW);
  pace->decisions_at_conflict = engine->stats.decisions;
}

bool watch__restart_due(const struct engine *engine) {
  const struct pace *pace = &engine->pace;
  uint64_t run = engine->stats.conflicts - pace->last_restart;
  if (engine->order.stable)
    return run >= (uint64_t)pace->luby_run * engine->options.restart_interval;
  const struct mode_record *record = &pace->records[false];
  return run >= MIN_FOCUSED_RUN &&
         record->fast_glue.value >= RESTART_MARGIN * record->slow_glue.value;
}

static void advance_luby(struct pace *pace) {
  uint32_t lowest_bit = pace->luby_count & (0 - pace->luby_count);
  if (pace->luby_run >= MAX_LUBY_RUN) {
    pace->luby_count = pace->luby_run = 1;
  } else if (lowest_bit == pace->luby_run) {
    pace->luby_count++;
    pace->luby_run = 1;
  } else {
    pace->luby_run *= 2;
  }
}

/* Trail reuse: the levels that a restart would only decide again (van der Tak, Ramos and Heule,
 * 2011). */
static uint32_t reusable_levels(struct engine *engine) {
  const struct trail *trail = &engine->trail;
  variable next = watch__next_variable(engine);
  if (next == NO_VARIABLE) return trail->level;
  uint32_t level = engine->assumptions.levels;
  while (level < trail->level &&
         watch__comes_before(&engine->order, variable_of(decision_at(trail, level + 1)), next))
    level++;
  return level;
}

void watch__restart(struct engine *engine) {
  engine->stats.restarts++;
  engine->pace.last_restart = engine->stats.conflicts;
  if (engine->order.stable) advance_luby(&engine->pace);
  watch__backtrack(engine, reusable_levels(engine));
}

bool watch__mode_switch_due(const struct engine *engine) {
  const struct pace *pace = &engine->pace;
  bool stable = engine->order.stable;
  if (engine->options.mode != MODE_ALTERNATE)
    return stable != (engine->options.mode == MODE_STABLE);
  if (stable) return search_ticks(&engine->stats) - pace->mode_start_ticks >= pace->mode_length;
  return engine->stats.conflicts - pace->mode_start_conflicts >=
         max64(pace->mode_length, engine->options.mode_interval);
}

static uint64_t focused_conflicts(const struct engine *engine) {
  uint64_t count = (engine->stats.mode_switches + 1) / 2;
  double growth = slow_growth(count) * slow_growth(count);
  return (uint64_t)(engine->options.mode_interval * (double)count * growth * growth);
}

/* A turn of stable mode gets the ticks that the focused turn before it took. It gets fewer after
 * several unsatisfiable solves in a row: the next is likely unsatisfiable too, which suits focused
 * mode. */
static uint64_t stable_ticks(const struct pace *pace, uint64_t focused_ticks) {
  enum { LONG_RUN = 3, SHARE_IN_A_RUN = 4 };
  return pace->refutations >= LONG_RUN ? focused_ticks / SHARE_IN_A_RUN : focused_ticks;
}

void watch__switch_mode(struct engine *engine) {
  struct pace *pace = &engine->pace;
  uint64_t ticks = search_ticks(&engine->stats);
  engine->stats.mode_switches++;
  watch__backtrack(engine, engine->assumptions.levels);
  engine->order.stable = !engine->order.stable;
  watch__refill_order(engine);
  pace->mode_length = engine->order.stable ? stable_ticks(pace, ticks - pace->mode_start_ticks)
                                           : focused_conflicts(engine);
  pace->mode_start_ticks = ticks;
  pace->last_restart = pace->mode_start_conflicts = engine->stats.conflicts;
  pace->luby_count = pace->luby_run = 1;
}
