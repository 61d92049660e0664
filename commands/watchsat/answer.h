/* Prints answers on standard output, in the formats of the SAT, MaxSAT and pseudo-Boolean
 * competitions. With `names` a model is spelled as in OPB, and with null as in DIMACS. */
#ifndef ANSWER_H
#define ANSWER_H

#include "formats/opb_names.h"
#include "formats/variables.h"

#include <watch.h>

static inline bool answer_has_model(watch_result result) {
  return result == WATCH_SAT || result == WATCH_OPTIMAL;
}

/* The "s" line. */
void answer_print_result(watch_result result);

/* The "v" lines of DIMACS. `declared` is the header's number of variables, or 0. */
void answer_print_model(watch_solver *solver, struct variables *mentioned, uint64_t declared);

/* The "v" line of WCNF: a 0 or 1 for each variable from 1 on. */
void answer_print_bits(watch_solver *solver, struct variables *mentioned, uint64_t declared);

/* The "v" lines of OPB. */
void answer_print_named_model(watch_solver *solver, const struct opb_names *names);

/* The values of these variables, on a single "v" line: OPB has no 0 to part one model from the
 * next. */
void answer_print_values(watch_solver *solver, const struct literal_list *variables,
                         const struct opb_names *names);

/* The "u" line, after WATCH_UNSAT: those of the assumptions that are in the core. */
void answer_print_core(watch_solver *solver, const struct literal_list *assumptions);

/* Flushes the lines, and dies if any was lost. */
void answer_flush(void);

#endif
