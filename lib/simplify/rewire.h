/* Keeps optional variables optional through a round of simplification.
 *
 * A round starts by giving each a height above those of its inputs; required variables have height
 * 0. A clause belongs to its highest variable. What search/cones.h needs is then this: whatever
 * satisfies the clauses up to some height extends to a model of all. Implied clauses keep that
 * true, and so does subsumption. The other techniques take care of it:
 *
 * - Substitution replaces a variable by a lower one.
 * - Elimination uses only a gate whose inputs are lower than its output.
 * - Vivification deletes a clause only if required variables alone imply it.
 * - Factoring leaves optional variables alone.
 *
 * A variable that has lost an input gets the clauses that now belong to it as its definition. */
#ifndef WATCH_SIMPLIFY_REWIRE_H
#define WATCH_SIMPLIFY_REWIRE_H

#include "formula/formula.h"

static inline uint32_t height_of(const struct engine *engine, literal lit) {
  return is_optional(&engine->cones, variable_of(lit)) ? engine->cones.heights[variable_of(lit)]
                                                       : 0;
}

static inline literal highest_literal(const struct engine *engine, struct span clause) {
  literal highest = clause.at[0];
  for (uint32_t i = 1; i < clause.size; i++)
    if (height_of(engine, clause.at[i]) > height_of(engine, highest)) highest = clause.at[i];
  return highest;
}

static inline bool holds_optional(const struct engine *engine, struct span clause) {
  return engine->cones.optional && height_of(engine, highest_literal(engine, clause));
}

/* The first and the last step of a round. */
void watch__measure_heights(struct formula *formula);
void watch__rewire(struct formula *formula);

#endif
