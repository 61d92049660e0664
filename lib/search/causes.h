/* What a kind of constraint needs of the engine in order to propagate. */
#ifndef WATCH_SEARCH_CAUSES_H
#define WATCH_SEARCH_CAUSES_H

#include "search/engine.h"

/* Of a literal that a constraint has implied, or if it is false, of the conflict at it. */
static inline struct cause *cause_of(struct engine *engine, literal lit) {
  struct constraints *constraints = &engine->constraints;
  return value_of(engine, lit) == IS_FALSE ? &constraints->conflict
                                           : &constraints->causes[variable_of(lit)];
}

/* The false literals that explain a literal, or a conflict at it. */
static inline struct stretch antecedents_of(struct engine *engine, literal lit) {
  uint32_t size = watch__explain(engine, lit)[0];
  uint32_t first = cause_of(engine, lit)->explanation;
  return (struct stretch){first + 1, first + size};
}

/* The ticks at which work on one conflict that begins now has become long. Each of n literals may
 * have an explanation of n others, so without such a limit a conflict can take quadratic time. */
static inline uint64_t long_analysis_limit(const struct engine *engine) {
  enum { LITERALS_PER_ALLOWANCE = 8192 };
  uint64_t allowance = engine->options.explain_ticks;
  return engine->stats.ticks + allowance + allowance * engine->trail.size / LITERALS_PER_ALLOWANCE;
}

static inline bool may_explain(const struct engine *engine) {
  return engine->stats.ticks < engine->analysis.explain_limit;
}

/* Makes the literal true. Returns false, and notes the conflict, if it is false. */
static inline bool imply_by(struct engine *engine, literal lit, struct cause cause) {
  truth value = value_of(engine, lit);
  if (UNLIKELY(value == IS_FALSE)) watch__note_violation(engine, lit, cause);
  if (value != UNASSIGNED) return value != IS_FALSE;
  engine->constraints.causes[variable_of(lit)] = cause;
  trail_assign(&engine->trail, lit, engine->trail.level ? CONSTRAINT_REASON : NO_REASON);
  engine->stats.ticks++;
  return true;
}

/* Whether the literal is false, and the kind has already been told so. */
static inline bool is_visited_false(const struct engine *engine, unsigned slot, literal lit) {
  return is_false_before(&engine->trail, lit, engine->constraints.propagated[slot]);
}

/* Like watch_scan_take, with the strategy in use. */
static ALWAYS_INLINE size_t take_by_strategy(struct engine *engine, watch_scan_finder *find,
                                             void *context, size_t size,
                                             watch_scan_cursor *cursor) {
  uint32_t scan = engine->scanning.scan;
  if (UNLIKELY(scan == SCAN_BY_HOST))
    return watch__scan_by_host(engine, find, context, size, cursor);
  return watch_scan_take((watch_scan_kind)scan, find, context, size, cursor);
}

/* To be called with a list's old position whenever a scan has moved it. */
static inline void log_move(struct engine *engine, position_log *log, uint32_t owner,
                            uint32_t position) {
  if (UNLIKELY(engine->scanning.scan == WATCH_SCAN_RESTORE))
    log_position(&engine->memory, log,
                 (struct saved_position){owner, position, engine->trail.level});
}

#endif
