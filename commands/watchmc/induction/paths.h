/* Simple-path constraints, added as they are needed (Eén and Sörensson).
 *
 * A shortest run to a failure repeats no state. So when a run that defeats the induction does, the
 * two steps may be told to differ. That makes induction complete. */
#ifndef PATHS_H
#define PATHS_H

#include "watchmc/core/engine.h"
#include "watchmc/core/unroll.h"

struct paths {
  struct task *task;
  struct unrolling *unrolling;
  struct literals latches;    /* what counts as the state */
  struct step_pairs distinct; /* the constraints so far */
};

/* Encodes the state of a new step. From now on it is what these bad states depend on, which must be
 * no more than before. */
void paths_add_step(struct paths *paths, size_t step, const struct literals *bad);

/* If the solver's model repeats a state in the steps up to `last`, forbids that and returns
 * true. */
bool paths_forbid_loop(struct paths *paths, size_t last);

void paths_release(struct paths *paths);

#endif
