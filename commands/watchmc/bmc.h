/* Bounded model checking through IPASIR alone. It tries the depths in turn, so a counterexample is
 * a shortest one. */
#ifndef BMC_H
#define BMC_H

#include "watchmc/engine.h"
#include "watchmc/unroll.h"

struct bmc {
  struct search *search;
  struct unrolling unrolling;
  uint64_t bound; /* the last depth to try */
};

/* The solver is from ipasir_init, and has no clauses. */
void bmc_start(struct bmc *bmc, struct search *search, void *solver, uint64_t bound);

/* Searches until a counterexample, the bound or a stop. After a stop it can be called again. */
void bmc_continue(struct bmc *bmc);

void bmc_release(struct bmc *bmc);

#endif
