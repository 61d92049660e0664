/* Checks one layer of a proof. */
#ifndef CERTIFY_H
#define CERTIFY_H

#include "watchmc/proof/scope.h"

enum induction_case {
  BASE_CASE, /* the claims hold in the first `depth` steps from reset */
  STEP_CASE  /* after any `depth` steps in which they hold, they hold again */
};

/* Returns UNSATISFIABLE if that is so, SATISFIABLE if it is not, and anything else after a stop.
 * The solver is from ipasir_init, and has no clauses. */
int certify(const struct scope *scope, enum induction_case which, void *solver);

#endif
