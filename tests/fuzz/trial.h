/* Judges a script in a child process, so that a crash, a failed assertion, a sanitizer's report or
 * an endless loop is a verdict like any other. */
#ifndef FUZZ_TRIAL_H
#define FUZZ_TRIAL_H

#include "fuzz/judge.h"

struct trial_rules {
  unsigned processor_seconds;
  bool is_quiet; /* drop what the child prints */
};

struct verdict trial_run(const struct script *script, struct trial_rules rules);

#endif
