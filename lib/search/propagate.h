/* Unit propagation, written once. Each strategy instantiates propagate_with with its own scan as a
 * constant, and so gets a loop with that scan inlined.
 *
 * Once a literal has been propagated, a clause that still watches its negation has a true literal,
 * assigned at the same level or below. A blocker is always a literal of its clause. */
#ifndef WATCH_SEARCH_PROPAGATE_H
#define WATCH_SEARCH_PROPAGATE_H

#include <limits.h>

#include "search/engine.h"

enum { CELLS_PER_TICK = 16, CHECKS_PER_TICK = 64, CELLS_PER_LINE = 8 };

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

  /* Blockers tested, and those that were not true. Only the benchmark reads these, so the compiler
   * drops them from the library. */
  uint64_t tested, opened;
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

/* A clause's watch, with the other watched literal as its blocker. */
static ALWAYS_INLINE struct watch open_clause(const struct propagator *p, clause_ref ref,
                                              literal falsified) {
  const literal *literals = ((const struct clause *)(p->arena + ref))->literals;
  return (struct watch){literals[0] ^ literals[1] ^ falsified, ref};
}

enum visit_outcome { STAYS, MOVED, CONFLICTING };

static ALWAYS_INLINE enum visit_outcome visit_clause(struct propagator *p, scan_function *scan,
                                                     literal falsified, struct watch opened) {
  literal other = opened.blocker;
  truth other_value = p->trail.values[other];
  if (other_value > 0) return STAYS;
  struct clause *clause = (struct clause *)(p->arena + opened.ref);
  literal *unwatched = clause->literals + WATCHED_LITERALS;
  p->scanner.literals = unwatched;
  size_t found = scan(&p->scanner, clause);
  if (found != WATCH_SCAN_NONE) {
    literal replacement = unwatched[found];
    clause->literals[0] = other;
    clause->literals[1] = replacement;
    unwatched[found] = falsified;
    move_watch(p, replacement, opened);
    return MOVED;
  }
  if (UNLIKELY(opened.ref == p->scanner.engine->scanning.ignored)) return STAYS;
  if (UNLIKELY(other_value == IS_FALSE)) {
    p->scanner.engine->conflict = (struct conflict){opened.ref, falsified};
    return CONFLICTING;
  }
  imply(p, other, opened.ref);
  return STAYS;
}

/* A list on its way through: the watches that stay are packed at its front. */
struct pass {
  struct watch *kept;
  const struct watch *next, *end;
};

/* Whether a blocker is true is hard to predict. So a batch of watches is first sorted without a
 * branch, which also gives the clauses of the unblocked ones time to arrive from memory. */
enum { BATCH = 64 };

/* 0 for a positive value, else -1. Written as a comparison, clang turns it back into a branch. */
static ALWAYS_INLINE ptrdiff_t mask_unless_true(truth value) {
  return ((ptrdiff_t)value - 1) >> (sizeof(ptrdiff_t) * CHAR_BIT - 1);
}

/* Keeps the blocked watches, and returns the end of the others in `batch`. */
static ALWAYS_INLINE struct watch *sort_batch(struct propagator *p, struct pass *pass,
                                              struct watch *batch) {
  const struct watch *stop = pass->end - pass->next > BATCH ? pass->next + BATCH : pass->end;
  p->tested += (size_t)(stop - pass->next);
  for (; pass->next != stop; pass->next++) {
    struct watch watch = *pass->next;
    ptrdiff_t open = mask_unless_true(p->trail.values[watch.blocker]);
    size_t wanted = watch.ref & (size_t)open; /* if blocked, the arena's start: no new miss */
    PREFETCH(p->arena + wanted + CLAUSE_HEADER_WORDS);
    /* Not one chained assignment, whose second copy some compilers read back from the first. */
    *pass->kept = watch;
    *batch = watch;
    pass->kept += 1 + open;
    batch -= open;
  }
  return batch;
}

/* Each clause is opened one turn early, so that it is at hand when a branch of the turn before was
 * mispredicted. The batch has a spare place at its end for that. */
static ALWAYS_INLINE bool visit_batch(struct propagator *p, scan_function *scan, literal falsified,
                                      struct pass *pass, const struct watch *batch,
                                      struct watch *end) {
  end->ref = batch->ref;
  struct watch upcoming = open_clause(p, batch->ref, falsified);
  while (batch != end) {
    struct watch opened = upcoming;
    upcoming = open_clause(p, (++batch)->ref, falsified);
    enum visit_outcome outcome = visit_clause(p, scan, falsified, opened);
    if (outcome == MOVED) continue;
    *pass->kept++ = opened;
    if (outcome == STAYS) continue;
    while (batch != end) *pass->kept++ = *batch++;
    while (pass->next != pass->end) *pass->kept++ = *pass->next++;
    return false;
  }
  return true;
}

static ALWAYS_INLINE bool visit_watches(struct propagator *p, scan_function *scan,
                                        literal falsified) {
  struct watch_list *list = &p->lists[falsified];
  struct watch *const first = p->pool + list->start + binary_cells(list);
  struct pass pass = {first, first, first + list->watches};
  bool consistent = true;
  while (pass.next != pass.end) {
    struct watch batch[BATCH + 1];
    struct watch *end = sort_batch(p, &pass, batch);
    if (end == batch) continue;
    p->ticks += (size_t)(end - batch);
    p->opened += (size_t)(end - batch);
    consistent = visit_batch(p, scan, falsified, &pass, batch, end);
  }
  p->ticks += (size_t)(pass.end - pass.kept); /* the watches that moved */
  list->watches = (uint32_t)(pass.kept - first);
  return consistent;
}

/* `imply` has asked only for the start of the list, where its binary clauses are. */
static ALWAYS_INLINE void prefetch_next_watches(const struct propagator *p) {
  uint32_t next = p->trail.propagated - (p->trail.propagated == p->trail.size);
  const struct watch_list *list = &p->lists[negated(p->trail.literals[next])];
  const struct watch *first = p->pool + list->start + binary_cells(list);
  PREFETCH(first);
  PREFETCH(first + min32(list->watches, CELLS_PER_LINE));
}

static ALWAYS_INLINE struct propagator start_propagator(struct engine *engine) {
  const struct statistics *stats = &engine->stats;
  return (struct propagator){.scanner = {engine, engine->trail.values, NULL, stats->scan_checks},
                             .trail = engine->trail,
                             .lists = engine->watches.lists,
                             .pool = engine->watches.pool.at,
                             .arena = engine->arena.words.at,
                             .ticks = stats->ticks - stats->scan_checks / CHECKS_PER_TICK};
}

static ALWAYS_INLINE bool run_propagator(struct propagator *p, scan_function *scan,
                                         uint64_t tick_limit) {
  struct engine *engine = p->scanner.engine;
  bool consistent = true;
  while (consistent && p->trail.propagated < p->trail.size && all_ticks(p) < tick_limit) {
    literal falsified = negated(p->trail.literals[p->trail.propagated++]);
    prefetch_next_watches(p);
    p->ticks += 1 + used_cells(&p->lists[falsified]) / CELLS_PER_TICK;
    consistent = visit_binaries(p, falsified) && visit_watches(p, scan, falsified);
    if (UNLIKELY(engine->scanning.waiting.size)) {
      watch_place_deferred_watches(engine);
      p->pool = engine->watches.pool.at;
    }
  }
  engine->stats.propagations += p->trail.propagated - engine->trail.propagated;
  engine->stats.scan_checks = p->scanner.checks;
  engine->stats.ticks = all_ticks(p);
  engine->trail.propagated = p->trail.propagated;
  engine->trail.size = p->trail.size;
  return consistent;
}

static ALWAYS_INLINE bool propagate_with(struct engine *engine, scan_function *scan,
                                         uint64_t tick_limit) {
  struct propagator p = start_propagator(engine);
  return run_propagator(&p, scan, tick_limit);
}

#endif
