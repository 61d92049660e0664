/* The trail: the current assignment, in the order it was made and divided into decision levels.
 *
 * A literal is always assigned on the current level, so levels never fall along the trail. Level 0,
 * the root, holds what the clauses imply without any decision. */
#ifndef WATCH_SEARCH_TRAIL_H
#define WATCH_SEARCH_TRAIL_H

#include "search/arena.h"

/* Why a literal is true: a clause in the arena, the other literal of a binary clause, a constraint,
 * or none. */
typedef uint32_t reason;
#define BINARY_REASON MAX_ARENA_WORDS
#define CONSTRAINT_REASON (UINT32_MAX - 1)
#define NO_REASON UINT32_MAX

static inline reason binary_reason(literal other) { return BINARY_REASON | other; }
static inline bool is_clause_reason(reason why) { return why < BINARY_REASON; }
static inline bool is_binary_reason(reason why) {
  return BINARY_REASON <= why && why < CONSTRAINT_REASON;
}
static inline literal reason_literal(reason why) { return why & ~BINARY_REASON; }

/* All that conflict analysis needs of an assigned variable, in one cache line. */
struct assignment {
  uint32_t level;
  uint32_t position; /* on the trail */
  reason reason;
  uint32_t marks; /* of the analysis under way, else 0 */
};

struct level {
  uint32_t start;   /* the trail position of its decision */
  uint32_t members; /* literals of the clause being learned that belong to it, else 0 */
  uint32_t stamp;   /* for counting distinct levels */

  /* How far the choice of decisions had come when it was opened: see assumptions.h and quick.h. */
  uint32_t assumption, preferred;
  uint32_t goals, goals_met, demands_met, required_assigned;
};

struct trail {
  truth *values;                  /* by literal */
  struct assignment *assignments; /* by variable */
  literal *literals;
  struct level *levels; /* 0 to `level` */
  uint32_t size;
  uint32_t propagated; /* the literals before this position have had their watches visited */
  uint32_t level;
};

static inline struct assignment *assignment_of(const struct trail *trail, literal lit) {
  return &trail->assignments[variable_of(lit)];
}

static inline uint32_t level_of(const struct trail *trail, literal lit) {
  return assignment_of(trail, lit)->level;
}

static inline literal decision_at(const struct trail *trail, uint32_t level) {
  return trail->literals[trail->levels[level].start];
}

static inline uint32_t root_size(const struct trail *trail) {
  return trail->level ? trail->levels[1].start : trail->size;
}

static inline bool is_assigned(const struct trail *trail, literal lit) {
  return trail->values[lit] == IS_TRUE || trail->values[lit] == IS_FALSE;
}

static inline bool is_hidden(const struct trail *trail, literal lit) {
  return trail->values[lit] == HIDDEN;
}

static inline bool is_retired(const struct trail *trail, literal lit) {
  return trail->values[lit] == RETIRED;
}

/* IS_TRUE or IS_FALSE if that is settled for good, else UNASSIGNED. */
static inline truth root_value(const struct trail *trail, literal lit) {
  return (truth)(is_assigned(trail, lit) && !level_of(trail, lit) ? trail->values[lit]
                                                                  : UNASSIGNED);
}

static inline bool is_false_before(const struct trail *trail, literal lit, uint32_t position) {
  return trail->values[lit] == IS_FALSE && assignment_of(trail, lit)->position < position;
}

static inline void set_both_values(struct trail *trail, variable var, truth value) {
  trail->values[positive(var)] = trail->values[negated(positive(var))] = value;
}

static inline void trail_assign(struct trail *trail, literal lit, reason why) {
  *assignment_of(trail, lit) = (struct assignment){trail->level, trail->size, why, 0};
  trail->literals[trail->size++] = lit;
  trail->values[lit] = IS_TRUE;
  trail->values[negated(lit)] = IS_FALSE;
}

#endif
