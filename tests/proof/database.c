/* Plain propagation with two watched literals, on densely renumbered variables.
 *
 * Between calls the trail holds what the clauses imply without any assumption. Deleting a clause
 * that this rests on makes the trail stale, and the next question derives it anew. */
#include "proof/database.h"

#include "support/memory.h"
#include "support/numbering.h"

#include <stdlib.h>

/* The proofs of tests have some thousands of clauses at a time. */
enum { BUCKETS = 1 << 12 };

struct clause {
  struct clause *next; /* in its bucket */
  size_t size;
  int32_t literals[]; /* with two or more, the first two are watched */
};

struct literal_state {
  bool is_true, is_marked;
  const struct clause *reason;
  struct clause **watchers;
  size_t watcher_count, watcher_capacity;
};

struct database {
  struct numbering numbering;
  struct literal_state *states;
  size_t state_count, state_capacity;
  struct clause *buckets[BUCKETS];

  struct literals trail;
  size_t propagated;
  const struct clause *conflict; /* falsified without any assumption */
  bool is_stale;

  struct literals given; /* the clause that the call is about, dense and without repeats */
};

/* ---- Literals ---- */

static size_t index_of(int32_t literal) { return 2 * ((size_t)abs(literal) - 1) + (literal < 0); }

static struct literal_state *state_of(const struct database *database, int32_t literal) {
  return &database->states[index_of(literal)];
}

static bool is_true(const struct database *database, int32_t literal) {
  return state_of(database, literal)->is_true;
}

static bool is_false(const struct database *database, int32_t literal) {
  return is_true(database, -literal);
}

static int32_t enter_literal(struct database *database, int32_t literal) {
  int32_t dense = numbering_enter(&database->numbering, literal);
  while (database->state_count < 2 * (size_t)abs(dense)) {
    database->states = make_room(database->states, database->state_count, &database->state_capacity,
                                 sizeof *database->states);
    database->states[database->state_count++] = (struct literal_state){0};
  }
  return dense;
}

/* The given literals stay marked until the next clause is taken. */
static void take_clause(struct database *database, const struct literals *clause) {
  struct literals *given = &database->given;
  while (given->count) state_of(database, given->items[--given->count])->is_marked = false;
  for (size_t i = 0; i < clause->count; i++) {
    int32_t literal = enter_literal(database, clause->items[i]);
    if (!state_of(database, literal)->is_marked) literals_push(given, literal);
    state_of(database, literal)->is_marked = true;
  }
}

/* ---- Propagation ---- */

static void assign(struct database *database, int32_t literal, const struct clause *reason) {
  state_of(database, literal)->is_true = true;
  state_of(database, literal)->reason = reason;
  literals_push(&database->trail, literal);
}

static void backtrack(struct database *database, size_t height) {
  struct literals *trail = &database->trail;
  while (trail->count > height) state_of(database, trail->items[--trail->count])->is_true = false;
  database->propagated = height;
}

static void watch(struct database *database, int32_t literal, struct clause *clause) {
  struct literal_state *state = state_of(database, literal);
  state->watchers =
      make_room(state->watchers, state->watcher_count, &state->watcher_capacity, sizeof(void *));
  state->watchers[state->watcher_count++] = clause;
}

static void unwatch(struct database *database, int32_t literal, const struct clause *clause) {
  struct literal_state *state = state_of(database, literal);
  size_t i = 0;
  while (state->watchers[i] != clause) i++;
  state->watchers[i] = state->watchers[--state->watcher_count];
}

static void swap_literals(struct clause *clause, size_t first, size_t second) {
  int32_t moved = clause->literals[first];
  clause->literals[first] = clause->literals[second];
  clause->literals[second] = moved;
}

/* Brings a literal that is not false to this position, from there or later, if there is one. */
static bool bring_forward(const struct database *database, struct clause *clause, size_t position) {
  size_t i = position;
  while (i < clause->size && is_false(database, clause->literals[i])) i++;
  if (i >= clause->size) return false;
  swap_literals(clause, position, i);
  return true;
}

/* Returns a falsified clause, or null. */
static const struct clause *visit_watchers(struct database *database, int32_t falsified) {
  struct literal_state *state = state_of(database, falsified);
  for (size_t i = state->watcher_count; i--;) {
    struct clause *clause = state->watchers[i];
    if (clause->literals[0] == falsified) swap_literals(clause, 0, 1);
    if (is_true(database, clause->literals[0])) continue;
    if (bring_forward(database, clause, 1)) {
      state->watchers[i] = state->watchers[--state->watcher_count];
      watch(database, clause->literals[1], clause);
    } else if (is_false(database, clause->literals[0])) {
      return clause;
    } else {
      assign(database, clause->literals[0], clause);
    }
  }
  return NULL;
}

static const struct clause *propagate(struct database *database) {
  const struct clause *conflict = NULL;
  while (!conflict && database->propagated < database->trail.count)
    conflict = visit_watchers(database, -database->trail.items[database->propagated++]);
  return conflict;
}

/* For a clause in which all literals but the first are false. A unit clause takes over as the
 * reason, since that lets a proof delete the old one without making the trail stale. */
static void enforce(struct database *database, const struct clause *clause) {
  if (database->conflict || database->is_stale) return;
  if (!clause->size || is_false(database, clause->literals[0])) {
    database->conflict = clause;
  } else if (!is_true(database, clause->literals[0])) {
    assign(database, clause->literals[0], clause);
    database->conflict = propagate(database);
  } else if (clause->size == 1) {
    state_of(database, clause->literals[0])->reason = clause;
  }
}

static void refresh(struct database *database) {
  if (!database->is_stale) return;
  backtrack(database, 0);
  database->conflict = NULL;
  database->is_stale = false;
  for (size_t bucket = 0; bucket < BUCKETS; bucket++)
    for (const struct clause *clause = database->buckets[bucket]; clause; clause = clause->next)
      if (clause->size < 2) enforce(database, clause);
}

/* ---- Adding and deleting ---- */

struct database *database_new(void) {
  return allocate_zeroed(1, sizeof(struct database));
}

void database_free(struct database *database) {
  for (size_t bucket = 0; bucket < BUCKETS; bucket++)
    for (struct clause *clause = database->buckets[bucket], *next; clause; clause = next) {
      next = clause->next;
      free(clause);
    }
  for (size_t i = 0; i < database->state_count; i++) free(database->states[i].watchers);
  free(database->states);
  numbering_free(&database->numbering);
  literals_free(&database->trail);
  literals_free(&database->given);
  free(database);
}

/* A sum, so that the order of the literals does not matter. */
static struct clause **bucket_of_given(struct database *database) {
  uint64_t sum = 0;
  for (size_t i = 0; i < database->given.count; i++)
    sum += random_bits(&(struct random){index_of(database->given.items[i])});
  return &database->buckets[sum % BUCKETS];
}

void database_add(struct database *database, const struct literals *clause) {
  take_clause(database, clause);
  size_t size = database->given.count;
  struct clause *copy = allocate_zeroed(1, sizeof *copy + size * sizeof(int32_t));
  copy->size = size;
  for (size_t i = 0; i < size; i++) copy->literals[i] = database->given.items[i];
  struct clause **bucket = bucket_of_given(database);
  copy->next = *bucket;
  *bucket = copy;

  bool has_choice = bring_forward(database, copy, 0) && bring_forward(database, copy, 1);
  for (size_t i = 0; size >= 2 && i < 2; i++) watch(database, copy->literals[i], copy);
  if (!has_choice) enforce(database, copy);
}

static bool is_given(const struct database *database, const struct clause *clause) {
  if (clause->size != database->given.count) return false;
  for (size_t i = 0; i < clause->size; i++)
    if (!state_of(database, clause->literals[i])->is_marked) return false;
  return true;
}

static bool supports_trail(const struct database *database, const struct clause *clause) {
  if (clause == database->conflict) return true;
  if (!clause->size) return false;
  const struct literal_state *first = state_of(database, clause->literals[0]);
  return first->is_true && first->reason == clause;
}

bool database_delete(struct database *database, const struct literals *clause) {
  take_clause(database, clause);
  struct clause **link = bucket_of_given(database);
  while (*link && !is_given(database, *link)) link = &(*link)->next;
  struct clause *copy = *link;
  if (!copy) return false;
  *link = copy->next;
  if (!database->is_stale) database->is_stale = supports_trail(database, copy);
  for (size_t i = 0; copy->size >= 2 && i < 2; i++) unwatch(database, copy->literals[i], copy);
  free(copy);
  return true;
}

/* ---- Questions ---- */

/* Makes the literals false, but for `spared`, and says whether that leads to a conflict. */
static bool denial_conflicts(struct database *database, const int32_t *literals, size_t count,
                             int32_t spared) {
  for (size_t i = 0; i < count; i++) {
    if (literals[i] == spared || is_false(database, literals[i])) continue;
    if (is_true(database, literals[i])) return true;
    assign(database, -literals[i], NULL);
  }
  return propagate(database) != NULL;
}

static bool contains(const struct clause *clause, int32_t literal) {
  for (size_t i = 0; i < clause->size; i++)
    if (clause->literals[i] == literal) return true;
  return false;
}

/* With the given clause denied already, what is left of each resolvent is the other clause. */
static bool all_resolvents_conflict(struct database *database, int32_t pivot) {
  size_t height = database->trail.count;
  for (size_t bucket = 0; bucket < BUCKETS; bucket++)
    for (const struct clause *other = database->buckets[bucket]; other; other = other->next) {
      if (!contains(other, -pivot)) continue;
      if (!denial_conflicts(database, other->literals, other->size, -pivot)) return false;
      backtrack(database, height);
    }
  return true;
}

static bool is_redundant(struct database *database, const struct literals *clause,
                         bool may_resolve) {
  refresh(database);
  if (database->conflict) return true;
  take_clause(database, clause);
  const struct literals *given = &database->given;
  size_t height = database->trail.count;
  bool holds = denial_conflicts(database, given->items, given->count, 0) ||
               (may_resolve && given->count && all_resolvents_conflict(database, given->items[0]));
  backtrack(database, height);
  return holds;
}

bool database_has_rup(struct database *database, const struct literals *clause) {
  return is_redundant(database, clause, false);
}

bool database_has_rat(struct database *database, const struct literals *clause) {
  return is_redundant(database, clause, true);
}
