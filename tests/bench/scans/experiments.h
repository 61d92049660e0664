/* The three things that scan-bench does to a formula. Each prints its result. */
#ifndef BENCH_EXPERIMENTS_H
#define BENCH_EXPERIMENTS_H

#include <time.h>

#include "clauses.h"

static inline double cpu_seconds(void) { return (double)clock() / CLOCKS_PER_SEC; }

/* Prints what the solver holds after so many conflicts, or after half of those that it needs, as
 * DIMACS. Its variables are numbered in the order in which the solver would decide them. */
void freeze(const struct clause_list *clauses, uint64_t conflicts);

struct race {
  const char *name;
  uint64_t ticks;   /* the tree ends where the default scan has spent these */
  uint64_t restart; /* leaves between returns to the root; 0 for none */
  uint64_t repeats;
};

/* Searches one tree of a frozen formula with every loop, and prints a row for each. Ends the
 * program with an error unless all found the same tree. */
void race_loops(const struct clause_list *frozen, const struct race *race);

/* Solves with every scan and each of the first seeds, and prints a row for each solve. */
void race_solvers(const struct clause_list *clauses, const char *name, uint64_t seeds,
                  uint64_t tick_budget);

#endif
