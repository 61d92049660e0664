/* Judges one script in a child process, whose death is then a verdict too. */
#ifndef FUZZ_TRIAL_H
#define FUZZ_TRIAL_H

#include "fuzz/judge.h"

struct trial_rules {
  unsigned processor_seconds;
  bool is_quiet; /* drop what the child prints */
};

struct verdict trial_run(const struct script *script, struct trial_rules rules);

#endif
