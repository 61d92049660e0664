/* Cuts a failing script down to one that is small and fails in the same way. */
#ifndef FUZZ_SHRINK_H
#define FUZZ_SHRINK_H

#include "fuzz/trial.h"

/* Stops early, with the best script so far, when the seconds are up. */
void shrink(struct script *script, const struct verdict *verdict, unsigned seconds);

#endif
