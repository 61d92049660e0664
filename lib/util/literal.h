/* Inner variables, literals and truth values. Variables are dense and start at 0; a literal is
 * twice its variable, plus one if it is negative. */
#ifndef WATCH_UTIL_LITERAL_H
#define WATCH_UTIL_LITERAL_H

#include <stdbool.h>
#include <stdint.h>

#include "util/vector.h"

typedef uint32_t variable;
typedef uint32_t literal;
typedef word_vector literal_vector;

/* A literal must fit into a reason (search/trail.h), beside a tag bit and two special values. */
#define MAX_VARIABLES ((UINT32_C(1) << 30) - 2)
#define NO_VARIABLE UINT32_MAX
#define NO_LITERAL UINT32_MAX

/* Variable 0 is the constant. */
enum { TRUE_LITERAL = 0, FALSE_LITERAL = 1 };

/* A variable can be left out of the search in two ways, and then both its literals have one value:
 *   HIDDEN   it is outside the cone of influence of this solve, and comes back for a later one
 *   RETIRED  no clause holds it any more, and it waits to be reused or renumbered away
 * Neither is zero, so such a variable is never decided. Both are positive, so propagation, which
 * asks needs_no_visit, skips its clauses as if they were satisfied. */
typedef int8_t truth;
enum { IS_FALSE = -1, UNASSIGNED = 0, IS_TRUE = 1, HIDDEN = 2, RETIRED = 3 };

/* Whether a literal with this value spares its clauses a visit. */
static inline bool needs_no_visit(truth value) { return value > 0; }
static inline bool is_left_out(truth value) { return value > IS_TRUE; }

static inline literal positive(variable var) { return 2 * var; }
static inline literal negated(literal lit) { return lit ^ 1; }
static inline literal negated_if(literal lit, bool flip) { return lit ^ flip; }
static inline variable variable_of(literal lit) { return lit / 2; }
static inline bool is_negative(literal lit) { return lit & 1; }

/* Replaces each literal by its entry in a table. */
static inline void rewrite_literals(literal *literals, size_t size, const literal *table) {
  for (size_t i = 0; i < size; i++) literals[i] = table[literals[i]];
}

#endif
