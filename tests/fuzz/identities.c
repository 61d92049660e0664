/* The two maps between names and identities. */
#include "fuzz/identities.h"

#include <stdlib.h>

static int32_t new_identity(struct identities *identities, int32_t name) {
  literals_push(&identities->titles, name);
  return (int32_t)identities->titles.count;
}

static int32_t *bearer_of(struct identities *identities, int32_t name) {
  size_t dense = (size_t)numbering_enter(&identities->names, name);
  if (dense > identities->bearers.count)
    literals_push(&identities->bearers, new_identity(identities, name));
  return &identities->bearers.items[dense - 1];
}

int32_t identity_of(struct identities *identities, int32_t literal) {
  int32_t identity = *bearer_of(identities, abs(literal));
  return literal < 0 ? -identity : identity;
}

void identities_append(struct identities *identities, struct literals *list,
                       const struct literals *literals) {
  for (size_t i = 0; i < literals->count; i++)
    literals_push(list, identity_of(identities, literals->items[i]));
}

int32_t identity_without_name(struct identities *identities) { return new_identity(identities, 0); }

int32_t identity_name(const struct identities *identities, int32_t identity) {
  int32_t name = identities->titles.items[abs(identity) - 1];
  return identity < 0 ? -name : name;
}

void identities_release(struct identities *identities, int32_t literal) {
  int32_t *bearer = bearer_of(identities, abs(literal));
  identities->titles.items[*bearer - 1] = 0;
  *bearer = new_identity(identities, abs(literal));
}

void identities_free(struct identities *identities) {
  numbering_free(&identities->names);
  literals_free(&identities->bearers);
  literals_free(&identities->titles);
}
