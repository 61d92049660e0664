/* Makes the circuit smaller before IC3 sees it, by merging latches that are constant, or equal or
 * opposite to another, in every reachable state. */
#ifndef IC3_SIMPLIFY_H
#define IC3_SIMPLIFY_H

#include "watchmc/engine.h"
#include "watchmc/solvers.h"

struct simplification {
  uint32_t *replacements; /* by latch index: a constant, an earlier latch's literal, or its own */
  size_t merged_latches;
  struct circuit merged; /* has the inputs, latches and runs of the search's cone */
  struct cone cone;      /* of `merged` */
};

void simplify(struct simplification *simplification, const struct search *search,
              struct solvers *solvers);

/* Turns an invariant of the simplified cone into one of the search's. */
void restore_invariant(const struct simplification *simplification, const struct invariant *narrow,
                       struct invariant *wide);

void simplification_release(struct simplification *simplification);

#endif
