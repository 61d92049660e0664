/* Runs a script on two solvers, a step on each in turn. At each clone step one of them is released
 * and replaced by a clone of the other, so that originals outlive clones and clones originals. */
#ifndef FUZZ_LOCKSTEP_H
#define FUZZ_LOCKSTEP_H

#include "fuzz/script.h"

/* Null if both always reply and count alike, or what is wrong. */
const char *check_lockstep(const struct script *script);

#endif
