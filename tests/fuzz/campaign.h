/* Runs the scripts of a range of seeds until one fails. All that it prints besides a script is a
 * comment, so the output replays as it is. */
#ifndef FUZZ_CAMPAIGN_H
#define FUZZ_CAMPAIGN_H

#include "fuzz/exhaust.h"

struct campaign {
  uint64_t first_seed, count;
  const char *workload;       /* null for any */
  struct script held_options; /* steps that take the place of the random ones */
  enum disturbance disturbance;
  uint64_t tick_limit; /* of a script that is exhausted, whose cost is about the square of that */
  unsigned time_limit, shrink_limit;
  bool skips_proofs, prints_statistics, requires_statistics;
};

struct script campaign_script(const struct campaign *campaign, uint64_t seed);

/* Whether the script passes. If not, it is shrunk and printed. */
bool campaign_examine(const struct campaign *campaign, struct script *script);

bool campaign_run(const struct campaign *campaign);

#endif
