/* Unit propagation (BCP) with two watched literals, written once. Each strategy instantiates
 * propagate_with with its own scan as a constant, and so gets a loop with that scan inlined.
 *
 * Once a literal has been propagated, a clause that still watches its negation has a true literal,
 * assigned at the same level or below. A blocker is always a literal of its clause. */
#ifndef WATCH_SEARCH_PROPAGATE_H
#define WATCH_SEARCH_PROPAGATE_H

#include <limits.h>
#include <string.h>

#include "search/engine.h"

enum { CELLS_PER_TICK = 16, CHECKS_PER_TICK = 64, CELLS_PER_LINE = 8 };

void watch__defer_watch(struct engine *engine, literal lit, struct watch watch);
void watch__place_deferred_watches(struct engine *engine);

/* What each visit needs, copied so that it stays in registers: a store to a truth value may alias
 * anything that lives in memory. More copies than these would only be spilled. */
struct propagator {
  struct scanner scanner;
  uint32_t *arena;

  /* Blockers tested, and those that were not true. Only the benchmark reads these, so the compiler
   * drops them from the library. */
  uint64_t tested, opened;
};

static ALWAYS_INLINE struct engine *engine_in(const struct propagator *p) {
  return p->scanner.context;
}

/* RestoreState on the engine's log, whose references a collection redirects. */
static ALWAYS_INLINE size_t scan_with_undo_log(struct scanner *scanner, struct clause *clause) {
  struct engine *engine = scanner->context;
  clause_ref ref = (clause_ref)((const uint32_t *)clause - engine->arena.words.at);
  return scan_restore(scanner, clause, &engine->memory, &engine->scanning.undo, ref,
                      engine->trail.level);
}

static ALWAYS_INLINE void imply(struct engine *engine, literal lit, reason why) {
  PREFETCH(binaries_of(&engine->watches, negated(lit)));
  trail_assign(&engine->trail, lit, why);
  engine->stats.ticks++;
}

/* Making room would move the pool from under the list being visited, so a full list must wait. */
static ALWAYS_INLINE void move_watch(struct engine *engine, literal lit, struct watch watch) {
  struct watch_list *list = &engine->watches.lists[lit];
  uint32_t used = used_cells(list);
  if (UNLIKELY(used == list->room)) {
    watch__defer_watch(engine, lit, watch);
  } else {
    engine->watches.pool.at[(size_t)list->start + used] = watch;
    list->watches++;
  }
}

static ALWAYS_INLINE bool visit_binaries(struct propagator *p, literal falsified) {
  struct engine *engine = engine_in(p);
  const literal *other = binaries_of(&engine->watches, falsified);
  for (const literal *end = other + engine->watches.lists[falsified].binaries; other != end;
       other++) {
    truth value = p->scanner.values[*other];
    if (needs_no_visit(value)) continue;
    if (UNLIKELY(value == IS_FALSE)) {
      engine->conflict = (struct conflict){binary_reason(*other), falsified, false};
      return false;
    }
    imply(engine, *other, binary_reason(falsified));
  }
  return true;
}

/* A watch list that is being visited: the watches that stay are packed at its front. */
struct traversal {
  struct watch *kept;
  const struct watch *next, *end;
};

/* Returns false on a conflict. A watch that stays gets the other watched literal as its blocker. */
static ALWAYS_INLINE bool visit_clause(struct propagator *p, scan_function *scan, literal falsified,
                                       struct traversal *traversal, const struct watch *watch) {
  struct engine *engine = engine_in(p);
  struct clause *clause = (struct clause *)(p->arena + watch->ref);
  literal other = clause->literals[0] ^ clause->literals[1] ^ falsified;
  if (needs_no_visit(p->scanner.values[other])) {
    *traversal->kept++ = (struct watch){other, watch->ref};
    return true;
  }
  literal *unwatched = clause->literals + WATCHED_LITERALS;
  p->scanner.literals = unwatched;
  size_t found = scan(&p->scanner, clause);
  if (found != WATCH_SCAN_NONE) {
    literal replacement = unwatched[found];
    clause->literals[0] = other;
    clause->literals[1] = replacement;
    unwatched[found] = falsified;
    move_watch(engine, replacement, (struct watch){other, watch->ref});
    return true;
  }
  *traversal->kept++ = (struct watch){other, watch->ref};
  if (UNLIKELY(watch->ref == engine->scanning.ignored)) return true;
  if (UNLIKELY(p->scanner.values[other] == IS_FALSE)) {
    engine->conflict = (struct conflict){watch->ref, falsified, false};
    return false;
  }
  imply(engine, other, watch->ref);
  return true;
}

/* Whether a blocker is true is hard to predict. So a batch of watches is first sorted without a
 * branch, which also gives the clauses of the unblocked ones time to arrive from memory. */
enum { BATCH = 64 };

/* The part of a clause that is fetched ahead. It mostly lies in two cache lines. */
enum { FIRST_WORDS = 16 };

/* 0 for a positive value, else -1. Written as a comparison, clang turns it back into a branch. */
static ALWAYS_INLINE ptrdiff_t mask_unless_true(truth value) {
  return ((ptrdiff_t)value - 1) >> (sizeof(ptrdiff_t) * CHAR_BIT - 1);
}

/* Keeps the blocked watches, and returns how many others it has put in `batch`. */
static ALWAYS_INLINE size_t sort_batch(struct propagator *p, struct traversal *traversal,
                                       struct watch *batch) {
  const struct watch *stop =
      traversal->end - traversal->next > BATCH ? traversal->next + BATCH : traversal->end;
  p->tested += (size_t)(stop - traversal->next);
  ptrdiff_t count = 0;
  do {
    ptrdiff_t open = mask_unless_true(p->scanner.values[traversal->next->blocker]);
    /* If blocked, the arena's start: no new miss. */
    const uint32_t *wanted = p->arena + (traversal->next->ref & (size_t)open);
    PREFETCH(wanted);
    PREFETCH(wanted + FIRST_WORDS - 1);
    uint64_t bits; /* one register, where compilers would split the struct */
    static_assert(sizeof bits == sizeof *batch, "a watch is copied as one number");
    memcpy(&bits, traversal->next, sizeof bits);
    memcpy(traversal->kept, &bits, sizeof bits);
    memcpy(batch + count, &bits, sizeof bits);
    traversal->kept += 1 + open;
    count -= open;
  } while (++traversal->next != stop);
  return (size_t)count;
}

static ALWAYS_INLINE void keep_all(struct traversal *traversal, const struct watch *from,
                                   const struct watch *to) {
  memmove(traversal->kept, from, (size_t)(to - from) * sizeof *from);
  traversal->kept += to - from;
}

static ALWAYS_INLINE bool visit_batch(struct propagator *p, scan_function *scan, literal falsified,
                                      struct traversal *traversal) {
  struct watch batch[BATCH];
  size_t count = sort_batch(p, traversal, batch);
  engine_in(p)->stats.ticks += count;
  p->opened += count;
  for (const struct watch *watch = batch, *end = batch + count; watch != end; watch++) {
    if (UNLIKELY(!visit_clause(p, scan, falsified, traversal, watch))) {
      keep_all(traversal, watch + 1, end);
      keep_all(traversal, traversal->next, traversal->end);
      return false;
    }
  }
  return true;
}

/* Sorting has brought the watches that stay blocked for long to the front, where they can be
 * skipped without a store. Returns the first one that is not blocked, or `end`. */
static ALWAYS_INLINE struct watch *skip_blocked(struct propagator *p, struct watch *first,
                                                const struct watch *end) {
  struct watch *watch = first;
  while (watch != end && needs_no_visit(p->scanner.values[watch->blocker])) watch++;
  p->tested += (size_t)(watch - first);
  return watch;
}

static ALWAYS_INLINE bool visit_watches(struct propagator *p, scan_function *scan,
                                        literal falsified) {
  struct engine *engine = engine_in(p);
  struct watch_list *list = &engine->watches.lists[falsified];
  struct watch *const first = watches_of(&engine->watches, falsified);
  struct watch *const end = first + list->watches;
  struct watch *const open = skip_blocked(p, first, end);
  if (open == end) return true;
  struct traversal traversal = {open, open, end};
  bool consistent = true;
  while (consistent && traversal.next != traversal.end)
    consistent = visit_batch(p, scan, falsified, &traversal);
  engine->stats.ticks += (size_t)(traversal.end - traversal.kept); /* the watches that moved */
  list->watches = (uint32_t)(traversal.kept - first);
  return consistent;
}

/* `imply` has prefetched only the start of the list, where its binary clauses are. */
static ALWAYS_INLINE void prefetch_watches(const struct watches *watches, literal lit) {
  const struct watch *first = watches_of(watches, lit);
  PREFETCH(first);
  PREFETCH(first + min32(watches->lists[lit].watches, CELLS_PER_LINE));
}

/* The scanner starts with the checks that have not yet made up a tick. */
static ALWAYS_INLINE struct propagator start_propagator(struct engine *engine) {
  uint64_t checks = engine->stats.scan_checks % CHECKS_PER_TICK;
  return (struct propagator){.scanner = {engine, engine->trail.values, NULL, checks},
                             .arena = engine->arena.words.at};
}

static ALWAYS_INLINE uint64_t all_ticks(const struct propagator *p) {
  return engine_in(p)->stats.ticks + p->scanner.checks / CHECKS_PER_TICK;
}

static ALWAYS_INLINE bool run_propagator(struct propagator *p, scan_function *scan,
                                         uint64_t tick_limit) {
  struct engine *engine = engine_in(p);
  struct trail *trail = &engine->trail;
  struct statistics *stats = &engine->stats;
  uint32_t next = trail->propagated;
  bool consistent = true;
  while (consistent && next < trail->size && all_ticks(p) < tick_limit) {
    literal falsified = negated(trail->literals[next++]);
    prefetch_watches(&engine->watches, negated(trail->literals[next - (next == trail->size)]));
    stats->ticks += 1 + used_cells(&engine->watches.lists[falsified]) / CELLS_PER_TICK;
    consistent = visit_binaries(p, falsified) && visit_watches(p, scan, falsified);
    if (UNLIKELY(engine->scanning.waiting.size)) watch__place_deferred_watches(engine);
  }
  stats->propagations += next - trail->propagated;
  stats->ticks = all_ticks(p);
  stats->scan_checks += p->scanner.checks - stats->scan_checks % CHECKS_PER_TICK;
  trail->propagated = next;
  return consistent;
}

static ALWAYS_INLINE bool propagate_with(struct engine *engine, scan_function *scan,
                                         uint64_t tick_limit) {
  struct propagator p = start_propagator(engine);
  return run_propagator(&p, scan, tick_limit);
}

#endif
