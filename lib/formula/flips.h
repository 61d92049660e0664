/* Changes to the model of the last solve, and the parts of it that matter.
 *
 * Flips lie over the model, which itself stays as it is: sleeping nodes are evaluated on demand,
 * and must get the values that they would have had before any flip. */
#ifndef WATCH_FORMULA_FLIPS_H
#define WATCH_FORMULA_FLIPS_H

#include "formula/formula.h"

/* Empty until the first question about a model. */
struct flips {
  VECTOR(bool) flipped;    /* by node, as far as it goes */
  literal_vector clauses;  /* the whole formula, as listing.h gives it */
  word_vector starts;      /* by node literal, and one more: where its occurrences begin */
  word_vector occurrences; /* offsets of clauses */
};

/* flips.c */

/* Whether a node literal is true in the model, after the flips. */
bool watch__holds(struct formula *formula, const struct flips *flips, literal lit);

bool watch__is_flippable(struct formula *formula, struct flips *flips, variable node);
void watch__flip(struct formula *formula, struct flips *flips, variable node);
void watch__forget_flips(struct memory *memory, struct flips *flips);

/* needs.c */

/* Replaces each of the `given` node literals by NO_LITERAL unless its value is needed. If those
 * that are left keep their values, the assumptions have a model for any values of the others. */
void watch__keep_needed(struct formula *formula, const struct flips *flips,
                        const literal_vector *assumptions, literal_vector *given);

#endif
