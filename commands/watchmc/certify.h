/* Checks that an invariant proves a model safe. */
#ifndef CERTIFY_H
#define CERTIFY_H

#include "watchmc/cone.h"
#include "watchmc/invariant.h"

enum certificate {
  CERTIFICATE_VALID,
  CERTIFICATE_UNCHECKED, /* the solver was stopped, or has failed */
  CERTIFICATE_FAILS_AT_RESET,
  CERTIFICATE_ALLOWS_BAD_STATE,
  CERTIFICATE_NOT_INDUCTIVE
};

/* The solver is from ipasir_init, and has no clauses. */
enum certificate certify(const struct invariant *invariant, const struct circuit *model,
                         const uint32_t *bad, size_t count, void *solver);

#endif
