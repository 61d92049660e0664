/* Prints answers on standard output, in the formats of the SAT and pseudo-Boolean competitions.
 * With `names` a model is spelled as in OPB, and with null as in DIMACS. */
#ifndef ANSWER_H
#define ANSWER_H

#include "formats/opb_names.h"
#include "formats/variables.h"

#include <watch.h>

/* The "s" line. */
void answer_print_result(watch_result result);

/* The "v" lines of DIMACS. `declared` is the header's number of variables, or 0. */
void answer_print_model(watch_solver *solver, struct variables *mentioned, uint64_t declared);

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
