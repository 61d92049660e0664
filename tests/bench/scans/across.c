/* The library's loop with the clauses of several waiting literals on their way from memory at once.
 *
 *   across  one batch for them; an unblocked watch leaves its list, and returns if it stays
 *   ahead   prefetches the unblocked clauses of the next literal, and the list of the one after it
 */
#include "variant.h"

/* A batch is closed once it has this many watches, or when the next list might not fit. */
enum { ENOUGH = 32, ROOM = 256 };

struct shared_batch {
  struct watch watches[ROOM];
  literal owners[ROOM]; /* in whose list each was */
};

/* As sort_batch, for a whole list, which must fit behind the `count` watches that the batch has.
 * Returns the new count. */
static ALWAYS_INLINE ptrdiff_t take_unblocked(struct propagator *p, literal falsified,
                                              struct shared_batch *batch, ptrdiff_t count) {
  struct watches *watches = &engine_in(p)->watches;
  struct watch_list *list = &watches->lists[falsified];
  struct watch *const first = watches_of(watches, falsified);
  const struct watch *const end = first + list->watches;
  struct watch *kept = skip_blocked(p, first, end);
  p->tested += (size_t)(end - kept);
  for (const struct watch *watch = kept; watch != end; watch++) {
    ptrdiff_t open = mask_unless_true(p->scanner.values[watch->blocker]);
    const uint32_t *wanted = p->arena + (watch->ref & (size_t)open);
    PREFETCH(wanted);
    PREFETCH(wanted + FIRST_WORDS - 1);
    uint64_t bits;
    memcpy(&bits, watch, sizeof bits);
    memcpy(kept, &bits, sizeof bits);
    memcpy(&batch->watches[count], &bits, sizeof bits);
    batch->owners[count] = falsified;
    kept += 1 + open;
    count -= open;
  }
  list->watches = (uint32_t)(kept - first);
  return count;
}

static ALWAYS_INLINE void put_back(struct engine *engine, literal owner, struct watch watch) {
  watches_of(&engine->watches, owner)[engine->watches.lists[owner].watches++] = watch;
}

static ALWAYS_INLINE bool visit_taken(struct propagator *p, literal owner, struct watch watch) {
  struct watch staying;
  struct traversal traversal = {.kept = &staying};
  bool consistent = visit_clause(p, scan_circular, owner, &traversal, &watch);
  if (traversal.kept != &staying) put_back(engine_in(p), owner, staying);
  return consistent;
}

static ALWAYS_INLINE bool next_list_fits(const struct engine *engine, ptrdiff_t count) {
  const struct trail *trail = &engine->trail;
  return trail->propagated < trail->size &&
         engine->watches.lists[negated(trail->literals[trail->propagated])].watches <=
             (size_t)(ROOM - count);
}

static ALWAYS_INLINE bool step_across(struct propagator *p) {
  struct engine *engine = engine_in(p);
  if (UNLIKELY(!next_list_fits(engine, 0))) return step_with_scan(p, scan_circular);
  struct shared_batch batch;
  ptrdiff_t count = 0;
  bool consistent;
  do {
    literal falsified = take_falsified(engine);
    consistent = visit_binaries(p, falsified);
    if (consistent) count = take_unblocked(p, falsified, &batch, count);
  } while (consistent && count < ENOUGH && next_list_fits(engine, count));
  engine->stats.ticks += (size_t)count;
  p->opened += (size_t)count;
  ptrdiff_t i = 0;
  for (; consistent && i < count; i++)
    consistent = visit_taken(p, batch.owners[i], batch.watches[i]);
  for (; i < count; i++) put_back(engine, batch.owners[i], batch.watches[i]);
  return consistent;
}

static ALWAYS_INLINE void prefetch_clauses(const struct propagator *p, literal lit) {
  enum { MOST = 16 };
  const struct watches *watches = &engine_in(p)->watches;
  const struct watch *watch = watches_of(watches, lit);
  for (const struct watch *end = watch + min32(watches->lists[lit].watches, MOST); watch != end;
       watch++)
    PREFETCH(p->arena + (watch->ref & (size_t)mask_unless_true(p->scanner.values[watch->blocker])));
}

static ALWAYS_INLINE bool step_ahead(struct propagator *p) {
  const struct engine *engine = engine_in(p);
  const literal *waiting = engine->trail.literals + engine->trail.propagated;
  uint32_t count = engine->trail.size - engine->trail.propagated;
  prefetch_watches(&engine->watches, negated(waiting[min32(2, count - 1)]));
  if (count > 1) prefetch_clauses(p, negated(waiting[1]));
  return step_with_scan(p, scan_circular);
}

INSTANTIATE_VARIANT(step_across)
INSTANTIATE_VARIANT(step_ahead)

const struct loop across_loops[] = {VARIANT_LOOP("across", load_engine, step_across),
                                    VARIANT_LOOP("ahead", load_engine, step_ahead),
                                    {0}};
