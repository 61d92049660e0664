/* Unit propagation, written once. Each strategy instantiates propagate_with with its own scan as a
 * constant, and so gets a loop with that scan inlined.
 *
 * Once a literal has been propagated, a clause that still watches its negation has a true literal,
 * assigned at the same level or below. A blocker is always a literal of its clause. */
#ifndef WATCH_SEARCH_PROPAGATE_H
#define WATCH_SEARCH_PROPAGATE_H

#include "search/engine.h"

enum { CELLS_PER_TICK = 16, CHECKS_PER_TICK = 64 };

void watch_defer_watch(struct engine *engine, literal lit, struct watch watch);
void watch_place_deferred_watches(struct engine *engine);

/* The engine's hot fields, copied so that they stay in registers: a store to a truth value may
 * alias anything that lives in memory. */
struct propagator {
  struct scanner scanner;
  struct trail trail;
  struct watch_list *lists;
  struct watch *pool;
  uint32_t *arena;
  uint64_t ticks; /* but for those of the scanner's checks */
};

static ALWAYS_INLINE uint64_t all_ticks(const struct propagator *p) {
  return p->ticks + p->scanner.checks / CHECKS_PER_TICK;
}

static ALWAYS_INLINE void imply(struct propagator *p, literal lit, reason why) {
  PREFETCH(p->pool + p->lists[negated(lit)].start);
  trail_assign(&p->trail, lit, why);
  p->ticks++;
}

/* Making room would move the pool from under the list being visited, so a full list must wait. */
static ALWAYS_INLINE void move_watch(struct propagator *p, literal lit, struct watch watch) {
  struct watch_list *list = &p->lists[lit];
  uint32_t used = used_cells(list);
  if (UNLIKELY(used == list->room)) {
    watch_defer_watch(p->scanner.engine, lit, watch);
  } else {
    p->pool[list->start + used] = watch;
    list->watches++;
  }
  p->ticks++;
}

static ALWAYS_INLINE bool visit_binaries(struct propagator *p, literal falsified) {
  const struct watch_list *list = &p->lists[falsified];
  const literal *other = (const literal *)(p->pool + list->start);
  for (const literal *end = other + list->binaries; other != end; other++) {
    truth value = p->trail.values[*other];
    if (value > 0) continue;
    if (UNLIKELY(value == IS_FALSE)) {
      p->scanner.engine->conflict = (struct conflict){binary_reason(*other), falsified};
      return false;
    }
    imply(p, *other, binary_reason(falsified));
  }
  return true;
}

enum visit_outcome { STAYS, MOVED, CONFLICTING };

static ALWAYS_INLINE enum visit_outcome visit_clause(struct propagator *p, scan_function *scan,
                                                     literal falsified, struct watch *watch) {
  /* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): it miscounts the batch */
  struct clause *clause = (struct clause *)(p->arena + watch->ref);
  literal other = clause->literals[0] ^ clause->literals[1] ^ falsified;
  truth other_value = p->trail.values[other];
  watch->blocker = other;
  if (other_value > 0) return STAYS;
  literal *unwatched = clause->literals + WATCHED_LITERALS;
  p->scanner.literals = unwatched;
  size_t found = scan(&p->scanner, clause);
  if (found != WATCH_SCAN_NONE) {
    literal replacement = unwatched[found];
    clause->literals[0] = other;
    clause->literals[1] = replacement;
    unwatched[found] = falsified;
    move_watch(p, replacement, *watch);
    return MOVED;
  }
  if (UNLIKELY(watch->ref == p->scanner.engine->scanning.ignored)) return STAYS;
  if (UNLIKELY(other_value == IS_FALSE)) {
    p->scanner.engine->conflict = (struct conflict){watch->ref, falsified};
    return CONFLICTING;
  }
  imply(p, other, watch->ref);
  return STAYS;
}

/* Whether a blocker is true is hard to predict. So a batch of watches is first sorted without a
 * branch, which also gives the clauses of the unblocked ones time to arrive from memory. */
enum { BATCH = 64 };

static ALWAYS_INLINE bool visit_watches(struct propagator *p, scan_function *scan,
                                        literal falsified) {
  const truth *values = p->trail.values;
  struct watch_list *list = &p->lists[falsified];
  struct watch *const first = p->pool + list->start + binary_cells(list);
  const struct watch *const end = first + list->watches;
  const struct watch *next = first;
  struct watch *kept = first;
  while (next != end) {
    struct watch batch[BATCH];
    struct watch *unblocked = batch;
    for (const struct watch *stop = end - next > BATCH ? next + BATCH : end; next != stop; next++) {
      struct watch watch = *next;
      size_t blocked = values[watch.blocker] > 0;
      *kept = *unblocked = watch;
      kept += blocked;
      unblocked += 1 - blocked;
      size_t wanted = watch.ref & (blocked - 1); /* if blocked, the arena's start: no new miss */
      PREFETCH(p->arena + wanted + CLAUSE_HEADER_WORDS);
    }
    p->ticks += (size_t)(unblocked - batch);
    for (const struct watch *visited = batch; visited != unblocked; visited++) {
      struct watch watch = *visited;
      enum visit_outcome outcome = visit_clause(p, scan, falsified, &watch);
      if (outcome == MOVED) continue;
      *kept++ = watch;
      if (outcome == STAYS) continue;
      while (++visited != unblocked) *kept++ = *visited;
      while (next != end) *kept++ = *next++;
      list->watches = (uint32_t)(kept - first);
      return false;
    }
  }
  list->watches = (uint32_t)(kept - first);
  return true;
}

static ALWAYS_INLINE bool propagate_with(struct engine *engine, scan_function *scan,
                                         uint64_t tick_limit) {
  struct propagator p = {.scanner = {engine, engine->trail.values, NULL, engine->stats.scan_checks},
                         .trail = engine->trail,
                         .lists = engine->watches.lists,
                         .pool = engine->watches.pool.at,
                         .arena = engine->arena.words.at,
                         .ticks =
                             engine->stats.ticks - engine->stats.scan_checks / CHECKS_PER_TICK};
  bool consistent = true;
  while (consistent && p.trail.propagated < p.trail.size && all_ticks(&p) < tick_limit) {
    literal falsified = negated(p.trail.literals[p.trail.propagated++]);
    p.ticks += 1 + used_cells(&p.lists[falsified]) / CELLS_PER_TICK;
    consistent = visit_binaries(&p, falsified) && visit_watches(&p, scan, falsified);
    if (UNLIKELY(engine->scanning.waiting.size)) {
      watch_place_deferred_watches(engine);
      p.pool = engine->watches.pool.at;
    }
  }
  engine->stats.propagations += p.trail.propagated - engine->trail.propagated;
  engine->stats.scan_checks = p.scanner.checks;
  engine->stats.ticks = all_ticks(&p);
  engine->trail.propagated = p.trail.propagated;
  engine->trail.size = p.trail.size;
  return consistent;
}

#endif
