/* Prints answers on standard output, in the format of the SAT competitions. */
#ifndef ANSWER_H
#define ANSWER_H

#include "watchsat/variables.h"

#include <watch.h>

/* The "s" line. */
void answer_print_result(watch_result result);

/* The "v" lines, after WATCH_SAT. `declared` is the header's number of variables, or 0. */
void answer_print_model(watch_solver *solver, struct variables *mentioned, uint64_t declared);

/* The "u" line, after WATCH_UNSAT: those of the assumptions that are in the core. */
void answer_print_core(watch_solver *solver, const int32_t *assumptions, size_t count);

#endif
