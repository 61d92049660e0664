/* Writes the formula out as clauses of node literals, each ended by NO_LITERAL.
 *
 * The engine's irredundant clauses, the definitions of sleeping nodes and the aliases together say
 * just what the caller's clauses do. A definition never restricts its inputs, so leaving out those
 * that some nodes do not depend on leaves the possible values of these nodes as they are.
 *
 * The formula must be at rest: all is taken in, and no simplification is under way. */
#ifndef WATCH_FORMULA_LISTING_H
#define WATCH_FORMULA_LISTING_H

#include "formula/formula.h"

/* Appends a sleeping node's definition as it is stored, with any aliases and constants in it. */
void watch__list_definition(struct formula *formula, variable node, literal_vector *clauses);

/* Appends the engine's clauses and all that the `wanted` nodes depend on, which it adds to them. No
 * clause has a constant or a repeated variable, so what is fixed is left to the caller. */
void watch__list_clauses(struct formula *formula, word_vector *wanted, literal_vector *clauses);

#endif
