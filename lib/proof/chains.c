/* Finds the antecedents of a clause as a checker of DRAT would: makes its literals false,
 * propagates with two watched literals, and walks back from the conflict. */
#include <assert.h>
#include <string.h>

#include "proof/live.h"

enum { FIRST_WATCH_ROOM = 4 };

/* A flag on the stack: the literals of this one's reason lie above it, and it waits for them. */
#define EXPANDED (UINT32_C(1) << 31)

/* ---- Propagation ---- */

/* A full list moves to the end of the pool. */
static void add_proof_watch(struct memory *memory, struct proof_database *database, literal lit,
                            struct proof_watch watch) {
  struct proof_watch_list *list = &database->lists.at[lit];
  if (list->size == list->room) {
    size_t room = list->room ? 2 * (size_t)list->room : FIRST_WATCH_ROOM;
    if (room > UINT32_MAX - database->pool.size)
      watch__reach_limit(memory, "the watches of a proof are limited to 2^32");
    RESERVE(memory, database->pool, room);
    memcpy(database->pool.at + database->pool.size, database->pool.at + list->start,
           list->size * sizeof watch);
    *list = (struct proof_watch_list){(uint32_t)database->pool.size, list->size, (uint32_t)room};
    database->pool.size += room;
  }
  database->pool.at[list->start + list->size++] = watch;
}

/* The trail has room for every variable. */
static void make_true(struct proof_database *database, literal lit, uint32_t reason) {
  database->values.at[lit] = IS_TRUE;
  database->values.at[negated(lit)] = IS_FALSE;
  proof_variable_of(database, lit)->reason = reason;
  database->trail.at[database->trail.size++] = lit;
}

static void unassign_proof_trail(struct proof_database *database, size_t size) {
  while (database->trail.size > size) {
    literal lit = POP(database->trail);
    database->values.at[lit] = database->values.at[negated(lit)] = UNASSIGNED;
  }
  database->propagated = size;
}

/* Swaps a later literal that is not false into this position, if there is one. */
static bool replace_false(const truth *values, struct stored_clause *clause, uint32_t position) {
  for (uint32_t i = position + 1; i < clause->size; i++) {
    literal lit = clause->literals[i];
    if (values[lit] == IS_FALSE) continue;
    clause->literals[i] = clause->literals[position];
    clause->literals[position] = lit;
    return true;
  }
  return false;
}

/* Returns the place of a false clause, or NO_PLACE. Watches of deleted clauses go on the way. */
static uint32_t visit_proof_watches(struct memory *memory, struct proof_database *database,
                                    literal falsified) {
  const truth *values = database->values.at;
  struct proof_watch_list *list = &database->lists.at[falsified];
  for (uint32_t i = list->size; i--;) {
    struct proof_watch *watches = database->pool.at + list->start;
    if (values[watches[i].blocker] == IS_TRUE) continue;
    uint32_t place = watches[i].place;
    struct stored_clause *clause = stored_at(database, place);
    if (clause->slot == NO_SLOT) {
      watches[i] = watches[--list->size];
      continue;
    }
    literal other = clause->literals[0] ^ clause->literals[1] ^ falsified;
    watches[i].blocker = clause->literals[0] = other;
    clause->literals[1] = falsified;
    if (values[other] == IS_TRUE) continue;
    if (replace_false(values, clause, 1)) {
      watches[i] = watches[--list->size];
      add_proof_watch(memory, database, clause->literals[1], (struct proof_watch){other, place});
    } else if (values[other] == IS_FALSE) {
      return place;
    } else {
      make_true(database, other, place);
    }
  }
  return NO_PLACE;
}

static uint32_t propagate_stored(struct memory *memory, struct proof_database *database) {
  uint32_t conflict = NO_PLACE;
  while (conflict == NO_PLACE && database->propagated < database->trail.size)
    conflict =
        visit_proof_watches(memory, database, negated(database->trail.at[database->propagated++]));
  return conflict;
}

static bool has_open_literal_at(const truth *values, struct stored_clause *clause,
                                uint32_t position) {
  return position < clause->size && (values[clause->literals[position]] != IS_FALSE ||
                                     replace_false(values, clause, position));
}

/* Returns false if the clause is. One that is unit or true for good needs no watches. */
static bool watch_stored(struct memory *memory, struct proof_database *database, uint32_t place) {
  const truth *values = database->values.at;
  struct stored_clause *clause = stored_at(database, place);
  const literal *literals = clause->literals;
  if (!has_open_literal_at(values, clause, 0)) return false;
  if (values[literals[0]] == IS_TRUE) return true;
  if (has_open_literal_at(values, clause, 1)) {
    add_proof_watch(memory, database, literals[0], (struct proof_watch){literals[1], place});
    add_proof_watch(memory, database, literals[1], (struct proof_watch){literals[0], place});
  } else {
    make_true(database, literals[0], place);
  }
  return true;
}

uint32_t watch__propagate_units(struct memory *memory, struct proof_database *database) {
  RESERVE(memory, database->trail, database->variables.size - database->trail.size);
  while (database->watched < database->store.size) {
    uint32_t place = database->watched;
    database->watched = next_place(database, place);
    if (stored_at(database, place)->slot != NO_SLOT && !watch_stored(memory, database, place))
      return place;
  }
  return propagate_stored(memory, database);
}

/* ---- Chains ---- */

void watch__chain_of_units(struct memory *memory, struct proof_database *database, uint32_t place) {
  const struct stored_clause *clause = stored_at(database, place);
  database->chain.size = 0;
  for (uint32_t i = 0; i < clause->size; i++)
    if (database->values.at[clause->literals[i]] == IS_FALSE)
      PUSH(memory, database->chain, proof_variable_of(database, clause->literals[i])->unit);
  PUSH(memory, database->chain, clause->slot);
}

static void mark_literals(struct proof_database *database, const literal_vector *literals,
                          bool mark) {
  for (size_t i = 0; i < literals->size; i++) database->marks.at[literals->at[i]] = mark;
}

static void push_false_literals(struct memory *memory, struct proof_database *database,
                                literal_vector *stack, uint32_t place) {
  const struct stored_clause *clause = stored_at(database, place);
  RESERVE(memory, *stack, clause->size);
  for (uint32_t i = 0; i < clause->size; i++) {
    literal lit = clause->literals[i];
    if (database->values.at[lit] == IS_FALSE && !database->marks.at[lit])
      stack->at[stack->size++] = lit;
  }
}

/* Depth first, so that each reason follows those of its literals. A literal is marked once a
 * checker would know it to be false; those of the clause are marked already. */
static void append_reasons(struct memory *memory, struct proof_database *database,
                           uint32_t conflict) {
  literal_vector *stack = &database->stack;
  push_false_literals(memory, database, stack, conflict);
  while (stack->size) {
    literal top = POP(*stack);
    const struct proof_variable *var = proof_variable_of(database, top & ~EXPANDED);
    if (top & EXPANDED) {
      PUSH(memory, database->chain,
           var->unit != NO_SLOT ? var->unit : stored_at(database, var->reason)->slot);
    } else if (!database->marks.at[top]) {
      database->marks.at[top] = true;
      PUSH(memory, database->seen, top);
      PUSH(memory, *stack, top | EXPANDED);
      if (var->unit == NO_SLOT) push_false_literals(memory, database, stack, var->reason);
    }
  }
  PUSH(memory, database->chain, stored_at(database, conflict)->slot);
  mark_literals(database, &database->seen, false);
  database->seen.size = 0;
}

/* The unit clause that makes one of the literals true, or NO_SLOT. */
static uint32_t satisfying_unit(const struct proof_database *database,
                                const literal_vector *clause) {
  for (size_t i = 0; i < clause->size; i++)
    if (database->values.at[clause->at[i]] == IS_TRUE)
      return proof_variable_of(database, clause->at[i])->unit;
  return NO_SLOT;
}

static bool append_chain(struct memory *memory, struct proof_database *database,
                         const literal_vector *clause) {
  assert(database->propagated == database->trail.size);
  uint32_t unit = satisfying_unit(database, clause);
  if (unit != NO_SLOT) {
    PUSH(memory, database->chain, unit);
    return true;
  }
  size_t fixed = database->trail.size;
  for (size_t i = 0; i < clause->size; i++)
    if (database->values.at[clause->at[i]] == UNASSIGNED)
      make_true(database, negated(clause->at[i]), NO_PLACE);
  uint32_t conflict = propagate_stored(memory, database);
  mark_literals(database, clause, true);
  if (conflict != NO_PLACE) append_reasons(memory, database, conflict);
  mark_literals(database, clause, false);
  unassign_proof_trail(database, fixed);
  return conflict != NO_PLACE;
}

bool watch__find_chain(struct memory *memory, struct proof_database *database,
                       const literal_vector *clause) {
  database->chain.size = 0;
  return append_chain(memory, database, clause);
}

/* ---- Definitions ---- */

enum resolution { LACKS_PIVOT, GIVES_TAUTOLOGY, GIVES_RESOLVENT };

/* The resolvent keeps the clause's own pivot, as a checker does. */
static enum resolution resolve_stored(struct memory *memory, struct proof_database *database,
                                      const literal_vector *clause, uint32_t place) {
  const struct stored_clause *other = stored_at(database, place);
  bool has_pivot = false, is_tautology = false;
  database->resolvent.size = 0;
  watch__append(memory, &database->resolvent, clause->at, clause->size);
  mark_literals(database, clause, true);
  for (uint32_t i = 0; i < other->size; i++) {
    literal lit = other->literals[i];
    if (lit == negated(clause->at[0]))
      has_pivot = true;
    else if (database->marks.at[negated(lit)])
      is_tautology = true;
    else
      PUSH(memory, database->resolvent, lit);
  }
  mark_literals(database, clause, false);
  if (!has_pivot) return LACKS_PIVOT;
  return is_tautology ? GIVES_TAUTOLOGY : GIVES_RESOLVENT;
}

bool watch__find_resolvent_chains(struct memory *memory, struct proof_database *database,
                                  const literal_vector *clause, uint32_t first) {
  database->chain.size = 0;
  for (uint32_t place = first; place < database->store.size; place = next_place(database, place)) {
    uint32_t slot = stored_at(database, place)->slot;
    enum resolution result =
        slot == NO_SLOT ? LACKS_PIVOT : resolve_stored(memory, database, clause, place);
    if (result != LACKS_PIVOT) PUSH(memory, database->chain, slot | RESOLVED_WITH);
    if (result == GIVES_RESOLVENT && !append_chain(memory, database, &database->resolvent))
      return false;
  }
  return true;
}
