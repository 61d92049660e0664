/* The clauses that the proof has at present, kept in order to find the antecedents of new ones.
 *
 * Variables here are dense and never renumbered. A clause has a slot while it lives, which is then
 * reused, and an id for good. It is found by its fingerprint, and no two live clauses have the
 * same: adding a clause again only counts a copy. Unit clauses are never deleted.
 *
 * Most steps come with hints and need no propagation. So clauses get their watches only when a step
 * does need it, and many are gone before then. */
#ifndef WATCH_PROOF_LIVE_H
#define WATCH_PROOF_LIVE_H

#include "util/literal.h"
#include "util/names.h"
#include "watch_proof.h"

/* A literal as steps name it: by the caller's number, or by one from WATCH_FIRST_HELPER on. */
typedef int64_t step_literal;
typedef VECTOR(step_literal) step_literals;

static inline uint32_t step_variable(step_literal lit) { return (uint32_t)(lit < 0 ? -lit : lit); }
static inline bool is_helper_literal(step_literal lit) {
  return step_variable(lit) >= WATCH_FIRST_HELPER;
}

/* A clause's fingerprint is the sum of those of its literals. The mixing is that of SplitMix64. */
static inline uint64_t fingerprint_of(step_literal lit) {
  uint64_t bits = (uint64_t)lit * UINT64_C(0x9e3779b97f4a7c15);
  bits = (bits ^ bits >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
  bits = (bits ^ bits >> 27) * UINT64_C(0x94d049bb133111eb);
  return bits ^ bits >> 31;
}

/* A chain lists the slots of a clause's antecedents, in the order in which they propagate. In that
 * of a definition, each clause to resolve with has this flag. */
#define RESOLVED_WITH (UINT32_C(1) << 31)
enum { NO_SLOT = 0 };

/* In the store, where its place is the offset of this header. */
struct stored_clause {
  uint32_t size;
  uint32_t slot; /* NO_SLOT once it is deleted */
  literal literals[];
};

enum { STORED_HEADER_WORDS = sizeof(struct stored_clause) / sizeof(uint32_t) };
#define NO_PLACE UINT32_MAX

struct clause_slot {
  uint64_t id;
  uint32_t place;  /* in the store */
  uint32_t copies; /* how often it has been added and not deleted */
};

struct fingerprint_entry {
  uint64_t fingerprint;
  uint32_t slot; /* NO_SLOT in an empty entry */
};

struct proof_variable {
  uint32_t name;   /* as in steps */
  uint32_t reason; /* the place of the clause that implied it, or NO_PLACE */
  uint32_t unit;   /* the slot of the unit clause that fixes it, or NO_SLOT */
  bool is_guard;
};

struct proof_watch {
  literal blocker;
  uint32_t place;
};

/* A stretch of the pool of watches. */
struct proof_watch_list {
  uint32_t start, size, room;
};

struct proof_database {
  struct names callers, helpers; /* from a variable's name to its dense number, plus one */
  VECTOR(struct proof_variable) variables;
  VECTOR(bool) marks; /* by literal; all false between calls */

  word_vector store; /* the clauses, oldest first */
  size_t garbage_words;
  VECTOR(struct clause_slot) slots;
  word_vector spare_slots;
  struct fingerprint_entry *table; /* open addressing, at most half full */
  size_t table_size;               /* a power of two */

  /* For chains.c. Between steps, the trail holds what the watched clauses imply on their own. */
  uint32_t watched;                      /* the clauses from this place on have no watches yet */
  VECTOR(struct proof_watch_list) lists; /* by literal */
  VECTOR(struct proof_watch) pool;
  VECTOR(truth) values; /* by literal */
  literal_vector trail, resolvent, seen, stack;
  size_t propagated;
  word_vector chain;
};

static inline struct stored_clause *stored_at(const struct proof_database *database,
                                              uint32_t place) {
  return (struct stored_clause *)(database->store.at + place);
}

static inline uint32_t next_place(const struct proof_database *database, uint32_t place) {
  return place + STORED_HEADER_WORDS + stored_at(database, place)->size;
}

static inline struct proof_variable *proof_variable_of(const struct proof_database *database,
                                                       literal lit) {
  return &database->variables.at[variable_of(lit)];
}

static inline step_literal step_literal_of(const struct proof_database *database, literal lit) {
  step_literal name = proof_variable_of(database, lit)->name;
  return is_negative(lit) ? -name : name;
}

/* The entry with this fingerprint, or the empty one where it would go. */
static inline struct fingerprint_entry *find_fingerprint(const struct proof_database *database,
                                                         uint64_t fingerprint) {
  size_t mask = database->table_size - 1;
  size_t i = (size_t)fingerprint & mask;
  while (database->table[i].slot != NO_SLOT && database->table[i].fingerprint != fingerprint)
    i = (i + 1) & mask;
  return &database->table[i];
}

/* live.c */

void watch__start_database(struct memory *memory, struct proof_database *database);

/* Its variable gets a dense number if it has none. */
literal watch__dense_literal(struct memory *memory, struct proof_database *database,
                             step_literal lit);

/* Returns the slot of a new clause, which has one copy and cannot be found until it is entered. */
uint32_t watch__store_clause(struct memory *memory, struct proof_database *database,
                             const literal_vector *clause, uint64_t id);
void watch__enter_fingerprint(struct memory *memory, struct proof_database *database,
                              uint64_t fingerprint, uint32_t slot);

void watch__remove_fingerprint(struct proof_database *database, uint64_t fingerprint);
void watch__drop_stored(struct memory *memory, struct proof_database *database, uint32_t slot);

/* If much is garbage, moves the clauses to new places, and takes their watches. */
void watch__tidy_database(struct proof_database *database);

/* chains.c */

/* Watches the new clauses and propagates. Returns the place of a false clause, or NO_PLACE. The
 * caller must then give each new variable on the trail its unit. */
uint32_t watch__propagate_units(struct memory *memory, struct proof_database *database);

/* Makes the chain the units that falsify literals of the clause at this place, and that clause. */
void watch__chain_of_units(struct memory *memory, struct proof_database *database, uint32_t place);

/* Both make the chain of a clause that is no tautology, and return false if there is none. The
 * first needs reverse unit propagation (RUP). The second needs that of the resolvents on the first
 * literal (RAT), whose negation is in no clause before the place `first`. */
bool watch__find_chain(struct memory *memory, struct proof_database *database,
                       const literal_vector *clause);
bool watch__find_resolvent_chains(struct memory *memory, struct proof_database *database,
                                  const literal_vector *clause, uint32_t first);

#endif
