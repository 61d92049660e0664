/* IC3, also called property directed reachability (PDR), on libwatch's native API. */
#ifndef IC3_H
#define IC3_H

#include "watchmc/engine.h"
#include "watchmc/solvers.h"

/* doc/commands.md says what each one counts. */
#define IC3_STATISTICS(STATISTIC)                                                                  \
  STATISTIC(merged_latches)                                                                        \
  STATISTIC(frames)                                                                                \
  STATISTIC(queries)                                                                               \
  STATISTIC(obligations)                                                                           \
  STATISTIC(lemmas)                                                                                \
  STATISTIC(blocked_ctgs)                                                                          \
  STATISTIC(pushes)                                                                                \
  STATISTIC(skipped_pushes)

struct ic3_statistics {
#define DECLARE_STATISTIC(name) uint64_t name;
  IC3_STATISTICS(DECLARE_STATISTIC)
#undef DECLARE_STATISTIC
};

/* Searches until it has a verdict or is stopped. A counterexample need not be a shortest one. */
void ic3_search(struct search *search, struct solvers *solvers, struct ic3_statistics *statistics);

#endif
