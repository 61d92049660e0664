/* Runs a script without judging it, and notes all that the solver says, so that two runs can be
 * compared. */
#ifndef FUZZ_TRANSCRIPT_H
#define FUZZ_TRANSCRIPT_H

#include "fuzz/script.h"

#include <watch.h>

struct transcript {
  FILE *calls;     /* gets what the log of calls should say; may be null */
  bool reads_all;  /* that includes models and cores, which the script itself may leave unread */
  bool is_refuted; /* a solve found the clauses unsatisfiable without any assumption */

  /* Results, values, failed assumptions and learned clauses, in the order in which they came. */
  struct literals replies;
};

/* Refuses no allocation, whatever the script says: files take some, which would shift the count. */
void transcribe(const struct script *script, watch_solver *solver, struct transcript *transcript);

#endif
