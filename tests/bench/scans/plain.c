/* Propagation in the manner of MiniSat 2.2, on three layouts of the watches. Binary clauses are
 * ordinary ones, the false watch is swapped into second place, and the scan is NoState.
 *
 *   minisat   an array for each literal, of a reference and a blocker for each clause
 *   opened    an array of references; the blockers are in the clause, which each visit opens
 *   linked    as opened, but the clauses of a literal are chained through their headers
 *
 * They share the library's advantages that are not its loop's: a value for each literal, a copy of
 * the trail in registers, and huge pages for the arena. */
#include <stdlib.h>

#include "common/console.h"
#include "common/memory.h"
#include "loops.h"

enum layout { MINISAT, OPENED, LINKED };

/* A clause is named by the offset of its first literal. Before that lie its size and, as far as the
 * layout needs them, a blocker and a link for each of the two watches. */
enum { SIZE = -1, BLOCKERS = -3, LINKS = -5 };
static const int header_words[] = {[MINISAT] = -SIZE, [OPENED] = -BLOCKERS, [LINKED] = -LINKS};

struct array {
  void *items;
  uint32_t count, capacity;
};

struct store {
  word_vector arena;
  struct array *arrays; /* by literal */
  clause_ref *heads;    /* by literal */
};

/* A round of propagation. The compiler drops the counting from an instance that ignores it. */
struct round {
  struct trail trail;
  uint32_t *arena;
  struct array *arrays;
  clause_ref *heads;
  struct visits visits;
};

static void enlarge_array(struct array *array, size_t item_bytes) {
  array->capacity += array->capacity / 2 + 2;
  array->items = realloc(array->items, array->capacity * item_bytes);
  if (!array->items) console_die("out of memory");
}

static ALWAYS_INLINE void *new_item(struct array *array, size_t item_bytes) {
  if (UNLIKELY(array->count == array->capacity)) enlarge_array(array, item_bytes);
  return (char *)array->items + array->count++ * item_bytes;
}

/* Watches the first or second literal of a clause, with the other one as the blocker. */
static ALWAYS_INLINE void add_watch(enum layout layout, struct round *round, clause_ref ref,
                                    int place) {
  literal *clause = round->arena + ref;
  literal watched = clause[place];
  literal blocker = clause[1 - place];
  if (layout == MINISAT) {
    struct watch *watch = new_item(&round->arrays[watched], sizeof *watch);
    *watch = (struct watch){blocker, ref};
    return;
  }
  clause[BLOCKERS + place] = blocker;
  if (layout == OPENED) {
    *(clause_ref *)new_item(&round->arrays[watched], sizeof ref) = ref;
  } else {
    clause[LINKS + place] = round->heads[watched];
    round->heads[watched] = ref;
  }
}

static ALWAYS_INLINE bool is_blocked(struct round *round, literal blocker) {
  bool blocked = round->trail.values[blocker] == IS_TRUE;
  round->visits.blocked += blocked;
  round->visits.unblocked += !blocked;
  return blocked;
}

static ALWAYS_INLINE void swap_pair(uint32_t *pair) {
  uint32_t first = pair[0];
  pair[0] = pair[1];
  pair[1] = first;
}

enum outcome { STAYS, MOVED, CONFLICTING };

/* Leaves the other watched literal in first place. */
static ALWAYS_INLINE enum outcome visit(enum layout layout, struct round *round, clause_ref ref,
                                        literal falsified) {
  const truth *values = round->trail.values;
  literal *clause = round->arena + ref;
  if (clause[0] == falsified) {
    swap_pair(clause);
    if (layout != MINISAT) swap_pair(clause + BLOCKERS);
    if (layout == LINKED) swap_pair(clause + LINKS);
  }
  literal other = clause[0];
  if (layout != MINISAT) clause[BLOCKERS + 1] = other;
  if (values[other] == IS_TRUE) return STAYS;
  for (uint32_t i = WATCHED_LITERALS, size = clause[SIZE]; i < size; i++) {
    round->visits.checks++;
    if (values[clause[i]] == IS_FALSE) continue;
    clause[1] = clause[i];
    clause[i] = falsified;
    add_watch(layout, round, ref, 1);
    return MOVED;
  }
  if (values[other] == IS_FALSE) return CONFLICTING;
  trail_assign(&round->trail, other, ref);
  return STAYS;
}

static ALWAYS_INLINE bool visit_minisat(struct round *round, literal falsified) {
  struct array *array = &round->arrays[falsified];
  struct watch *const first = array->items;
  struct watch *kept = first;
  enum outcome outcome = STAYS;
  const struct watch *next = first;
  const struct watch *const end = first + array->count;
  while (next != end) {
    struct watch watch = *next++;
    if (is_blocked(round, watch.blocker)) {
      *kept++ = watch;
      continue;
    }
    outcome = visit(MINISAT, round, watch.ref, falsified);
    if (outcome != MOVED) *kept++ = (struct watch){round->arena[watch.ref], watch.ref};
    if (outcome == CONFLICTING) break;
  }
  while (next != end) *kept++ = *next++;
  array->count = (uint32_t)(kept - first);
  return outcome != CONFLICTING;
}

static ALWAYS_INLINE bool visit_opened(struct round *round, literal falsified) {
  struct array *array = &round->arrays[falsified];
  clause_ref *const first = array->items;
  clause_ref *kept = first;
  enum outcome outcome = STAYS;
  const clause_ref *next = first;
  const clause_ref *const end = first + array->count;
  while (next != end) {
    clause_ref ref = *next++;
    const literal *clause = round->arena + ref;
    if (is_blocked(round, clause[BLOCKERS + (clause[1] == falsified)])) {
      *kept++ = ref;
      continue;
    }
    outcome = visit(OPENED, round, ref, falsified);
    if (outcome != MOVED) *kept++ = ref;
    if (outcome == CONFLICTING) break;
  }
  while (next != end) *kept++ = *next++;
  array->count = (uint32_t)(kept - first);
  return outcome != CONFLICTING;
}

static ALWAYS_INLINE bool visit_linked(struct round *round, literal falsified) {
  clause_ref *link = &round->heads[falsified];
  for (clause_ref ref = *link, next; ref != NO_CLAUSE; ref = next) {
    literal *clause = round->arena + ref;
    int place = clause[1] == falsified;
    next = clause[LINKS + place];
    if (is_blocked(round, clause[BLOCKERS + place])) {
      link = &clause[LINKS + place];
      continue;
    }
    enum outcome outcome = visit(LINKED, round, ref, falsified);
    if (outcome == CONFLICTING) return false;
    if (outcome == MOVED)
      *link = next;
    else
      link = &clause[LINKS + 1];
  }
  return true;
}

static ALWAYS_INLINE struct round start_round(const struct runner *runner) {
  const struct store *store = runner->store;
  return (struct round){runner->engine->trail, store->arena.at, store->arrays, store->heads,
                        runner->visits};
}

static ALWAYS_INLINE bool propagate(enum layout layout, struct runner *runner, bool counting) {
  struct round round = start_round(runner);
  bool consistent = true;
  while (consistent && round.trail.propagated < round.trail.size) {
    literal falsified = negated(round.trail.literals[round.trail.propagated++]);
    consistent = layout == MINISAT  ? visit_minisat(&round, falsified)
                 : layout == OPENED ? visit_opened(&round, falsified)
                                    : visit_linked(&round, falsified);
  }
  runner->engine->trail.propagated = round.trail.propagated;
  runner->engine->trail.size = round.trail.size;
  if (counting) runner->visits = round.visits;
  return consistent;
}

static void load(enum layout layout, struct runner *runner, const struct clause_list *frozen) {
  struct memory *memory = &runner->engine->memory;
  uint32_t literals = literal_count(runner->engine);
  struct store *store = runner->store = allocate_zeroed(1, sizeof *store);
  ALLOCATE_ZEROED(memory, store->arrays, literals);
  RESIZE(memory, store->heads, literals);
  for (literal lit = 0; lit < literals; lit++) {
    store->heads[lit] = NO_CLAUSE;
    if (layout != LINKED) enlarge_array(&store->arrays[lit], sizeof(struct watch));
  }
  struct span clause;
  for (size_t offset = 0; take_clause(frozen, &offset, &clause);) {
    for (int i = 0; i < header_words[layout]; i++) PUSH(memory, store->arena, clause.size);
    clause_ref ref = (clause_ref)store->arena.size;
    watch__append(memory, &store->arena, clause.at, clause.size);
    struct round round = start_round(runner);
    for (int place = 0; place < WATCHED_LITERALS; place++) add_watch(layout, &round, ref, place);
  }
}

/* The rest goes with the engine. */
static void unload(struct runner *runner) {
  struct store *store = runner->store;
  for (literal lit = 0; lit < literal_count(runner->engine); lit++) free(store->arrays[lit].items);
  free(store);
}

#define INSTANTIATE(name, layout)                                                                  \
  static void load_##name(struct runner *runner, const struct clause_list *frozen) {               \
    load(layout, runner, frozen);                                                                  \
  }                                                                                                \
  static bool time_##name(struct runner *runner) { return propagate(layout, runner, false); }      \
  static bool count_##name(struct runner *runner) { return propagate(layout, runner, true); }

INSTANTIATE(minisat, MINISAT)
INSTANTIATE(opened, OPENED)
INSTANTIATE(linked, LINKED)

const struct loop plain_loops[] = {
    {"minisat", WATCH_SCAN_NOSTATE, load_minisat, unload, time_minisat, count_minisat, NULL},
    {"opened", WATCH_SCAN_NOSTATE, load_opened, unload, time_opened, count_opened, NULL},
    {"linked", WATCH_SCAN_NOSTATE, load_linked, unload, time_linked, count_linked, NULL},
    {0}};
