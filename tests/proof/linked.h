/* The clauses of a proof in which each has an id, and names those that it follows from. Nothing is
 * searched for, and every antecedent must be of use when its turn comes. The functions return null,
 * or what is wrong. */
#ifndef PROOF_LINKED_H
#define PROOF_LINKED_H

#include "support/literals.h"

struct linked *linked_new(void);
void linked_free(struct linked *linked);

/* An id serves only once. */
const char *linked_add(struct linked *linked, int32_t id, const struct literals *clause);
const char *linked_delete(struct linked *linked, const struct literals *ids);

/* By reverse unit propagation or, if that is allowed, by resolution on the first literal (RAT). */
const char *linked_check(struct linked *linked, const struct literals *clause,
                         const struct literals *antecedents, bool may_resolve);

#endif
