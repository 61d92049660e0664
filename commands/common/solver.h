/* What the commands want from a solver beyond IPASIR: options, statistics and the reason for a
 * failure. Compiled with -DIPASIR_ONLY these do without libwatch's native API, and watchmc links
 * with any IPASIR solver. A `solver` here is a handle from ipasir_init. */
#ifndef SOLVER_H
#define SOLVER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

/* What ipasir_solve returns, unless it was stopped. */
enum { SATISFIABLE = 10, UNSATISFIABLE = 20 };

struct solver_option {
  const char *name, *choices, *default_value, *help;
};

/* Describes the option with this index; false past the last one. */
bool solver_describe_option(size_t index, struct solver_option *option);

/* Dies if the option does not take the value. */
void solver_set_option(void *solver, const char *name, const char *value);

/* Dies if the solver has an error. This tells a failed solve from one that was stopped. */
void solver_check(void *solver);

/* Releases the solver, and dies if a file that it was writing, such as a proof, is incomplete. */
void solver_release(void *solver);

/* All its effort so far, or 0 if it does not count that. */
uint64_t solver_ticks(void *solver);

/* Every statistic, by its index, summed over some solvers. */
struct tally {
  uint64_t *items;
  size_t count, capacity;
};

void solver_add_to_tally(void *solver, struct tally *tally);

/* Both print "c NAME VALUE" for every statistic. */
void solver_print_tally(const struct tally *tally, FILE *stream);
void solver_print_statistics(void *solver, FILE *stream);

/* Shows the status line: the time, what the command is working on, and the solver's effort. */
void solver_show_status(void *solver, const char *task);

#endif
