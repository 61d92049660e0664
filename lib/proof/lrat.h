/* The state of an LRAT proof. lrat.c says how it is written. */
#ifndef WATCH_PROOF_LRAT_H
#define WATCH_PROOF_LRAT_H

#include "proof/spool.h"

enum lrat_stage { LRAT_GATHERING, LRAT_TRIMMING, LRAT_WRITING, LRAT_WRITTEN };

struct lrat_variable {
  int32_t number;     /* in the file, or 0 if it has not come up */
  int64_t false_unit; /* the id of a guard's */
};

struct lrat {
  enum lrat_stage stage;
  struct spool spool;
  int64_t inputs;       /* the caller's lasting clauses so far, which have the first ids */
  uint64_t blocks_left; /* in the scratch file, for the pass under way */

  bool *is_needed; /* by slot, while trimming */

  /* While writing. */
  int64_t *ids; /* by slot */
  struct lrat_variable *variables;
  int64_t last_input, last_id;
  uint32_t last_helper;
  VECTOR(int64_t) unused; /* ids that wait for a line of deletions */
  uint64_t stale_bytes;   /* that earlier attempts have left in the file */
};

#endif
