/* Runs a script on a fresh solver and holds every result to the contract. */
#ifndef FUZZ_JUDGE_H
#define FUZZ_JUDGE_H

#include "fuzz/script.h"

enum { FAULT_BYTES = 128, MAX_STATISTICS = 256 };

/* Holds no pointers, since it is passed between processes. */
struct verdict {
  char fault[FAULT_BYTES]; /* empty if the solver did all right */
  size_t steps_begun;      /* kept current, so that it also locates a crash */
  bool was_disturbed;      /* a step that starves or interrupts took effect */
  uint64_t satisfiable, unsatisfiable, unknown, certified;
  uint64_t statistics[MAX_STATISTICS]; /* the solver's, at the end */
};

/* Fills in a zeroed verdict. Stops at the first fault. */
void judge_script(const struct script *script, struct verdict *verdict);

#endif
