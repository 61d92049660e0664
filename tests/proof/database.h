/* The clauses that a proof has at some point, and what follows from them by unit propagation.
 * A clause is a set of literals, and is there as many times as it was added. */
#ifndef PROOF_DATABASE_H
#define PROOF_DATABASE_H

#include "support/literals.h"

struct database *database_new(void);
void database_free(struct database *database);

void database_add(struct database *database, const struct literals *clause);

/* Takes away one copy, and with it whatever only that copy implied. False if there is none. */
bool database_delete(struct database *database, const struct literals *clause);

/* Reverse unit propagation: whether making every literal false propagates to a conflict. */
bool database_has_rup(struct database *database, const struct literals *clause);

/* Resolution asymmetric tautology: whether every resolvent on the first literal has RUP. */
bool database_has_rat(struct database *database, const struct literals *clause);

#endif
