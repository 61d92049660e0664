/* A released number names a new variable from then on, and the oracle must not confuse the two. So
 * each variable gets an identity: a dense number that is never used again. A literal keeps its
 * sign. Empty when zeroed. */
#ifndef FUZZ_IDENTITIES_H
#define FUZZ_IDENTITIES_H

#include "support/numbering.h"

struct identities {
  struct numbering names;  /* every number that the script has used */
  struct literals bearers; /* by dense name, from 1: the identity that it has now */
  struct literals titles;  /* by identity, from 1: its name, or 0 */
};

int32_t identity_of(struct identities *identities, int32_t literal);
void identities_append(struct identities *identities, struct literals *list,
                       const struct literals *literals);

/* For a variable that the script has no number for. */
int32_t identity_without_name(struct identities *identities);

/* The literal that names this one now, or 0. */
int32_t identity_name(const struct identities *identities, int32_t identity);

/* Hands the literal's number on to a new identity. */
void identities_release(struct identities *identities, int32_t literal);

void identities_free(struct identities *identities);

#endif
