/* Formulas whose answers are known by construction. Their variables are numbered from 1. */
#ifndef UNIT_FORMULAS_H
#define UNIT_FORMULAS_H

#include "support/literals.h"

/* A variable that no formula here uses otherwise. */
enum { GUARD = 100000000 };

/* One pigeon more than holes. Satisfiable, but refuted, with effort, under the assumption GUARD. */
struct literals guarded_pigeons(int32_t holes);

/* Random clauses of one length, satisfiable because they all hold in one hidden assignment. They
 * hold in its complement too, so that the signs do not give it away. */
struct literals planted_formula(uint64_t seed, int32_t variables, int32_t clauses, int32_t length);

/* Variable 1 implies 2, which implies 3, and so on up to `variables`. With a condition other than
 * 0, each step needs that literal too. */
struct literals implication_chain(int32_t variables, int32_t condition);

/* Appends the clauses that make `output` the conjunction of the other two. */
void add_and_gate(struct literals *formula, int32_t output, int32_t left, int32_t right);

#endif
