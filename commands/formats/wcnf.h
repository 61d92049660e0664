/* Reads WCNF, the format of the MaxSAT evaluations, one clause at a time.
 *
 *   no header         the format of 2022: "h LITERALS 0" is hard, "WEIGHT LITERALS 0" is soft
 *   p wcnf V C [TOP]  the old one: each clause has a weight, and is hard from TOP on
 *   p cnf V C         unweighted MaxSAT: each clause is soft, with the weight 1
 *
 * It uses a DIMACS reader, since the header has to be read before the two can be told apart. */
#ifndef WCNF_H
#define WCNF_H

#include "formats/dimacs.h"

enum wcnf_item { WCNF_HARD, WCNF_SOFT, WCNF_END };

/* On a reader that has just been started: reads the header, if there is one, and returns whether
 * the input is WCNF. Without a header it is if it has a hard clause, or if `presumed`. */
bool wcnf_recognise(struct dimacs_reader *reader, bool presumed);

/* Leaves the clause in the reader's literals. A soft one has a weight from 0 to INT64_MAX. After
 * WCNF_END, input_ok tells whether the whole input was read. */
enum wcnf_item wcnf_next(struct dimacs_reader *reader, int64_t *weight);

#endif
