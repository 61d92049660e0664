/* A formula with numbered variables on its way into the solver: DIMACS, iCNF or WCNF.
 *
 * Soft clauses are encoded with helper variables. A file may use any number, so they
 * are held back until it has ended; only then is it known which numbers are free. */
#ifndef FORMULA_H
#define FORMULA_H

#include "watchsat/job.h"

/* All zero but for the first two. */
struct formula {
  struct job *job;
  struct dimacs_reader *reader;
  struct variables mentioned;     /* never has a helper */
  struct literal_list enumerated; /* the variables of --all */
  struct literal_list held;       /* the literals of each item that is held back, then a 0 */
  int32_t last_helper;            /* 0 before the first */
};

/* Notes the variables of the item that was read last. */
void formula_mention(struct formula *formula);

/* Appends that item to `held`. */
void formula_hold(struct formula *formula);

/* The length of the held item that starts at this place. */
size_t formula_held_length(const struct formula *formula, size_t start);

/* Dies if the solver fails. */
void formula_add_clause(const struct formula *formula, const int32_t *literals, size_t count);

/* The header's number of variables, or 0. */
uint64_t formula_declared(const struct formula *formula);

/* Sets `enumerated`: by --project, or else by the file's comments, or else to all variables. */
void formula_choose_enumerated(struct formula *formula);

/* A variable that is not mentioned, not enumerated, and not an earlier helper. */
int32_t formula_new_helper(struct formula *formula);

void formula_release(struct formula *formula);

#endif
