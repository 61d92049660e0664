/* A second opinion on satisfiability that shares no code with the library: brute force while the
 * formula is tiny, PicoSAT beyond that. Variables may have any numbers. */
#ifndef SUPPORT_ORACLE_H
#define SUPPORT_ORACLE_H

#include "support/literals.h"

struct oracle;

struct oracle *oracle_new(void);
void oracle_free(struct oracle *oracle);

void oracle_add_formula(struct oracle *oracle, const struct literals *formula);

bool oracle_is_satisfiable(struct oracle *oracle, const struct literals *assumptions);
bool oracle_implies(struct oracle *oracle, const struct literals *clause);

#endif
