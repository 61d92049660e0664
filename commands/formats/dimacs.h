/* Reads DIMACS CNF and its two incremental forms, one clause or query at a time.
 *
 *   p cnf V C   clauses, CryptoMiniSat's XOR lines "x LITERALS 0", and SATLIB's "%" trailer
 *   p inccnf    clauses, XOR lines, and queries "a LITERALS 0"
 *   p icnf      a log of calls: clauses "i LITERALS 0", queries "q LITERALS 0", and recorded
 *               answers (s, m, v, u and f lines), which are skipped
 *
 * The reader holds only the current item, and looks no further than the byte after its 0. The same
 * struct serves for WCNF (wcnf.h). */
#ifndef DIMACS_H
#define DIMACS_H

#include "formats/input.h"
#include "formats/variables.h"

#include <stddef.h>

enum dimacs_item {
  DIMACS_CLAUSE,
  DIMACS_XOR,   /* an odd number of the literals is true; never in a file with queries */
  DIMACS_QUERY, /* the literals are its assumptions */
  DIMACS_END    /* input_ok tells whether the whole input was read */
};

enum dimacs_header { DIMACS_NO_HEADER, DIMACS_PLAIN, DIMACS_INCREMENTAL, DIMACS_WEIGHTED };

struct dimacs_reader {
  struct literal_list literals; /* of the last item, without the 0 */
  uint64_t item_line;           /* where that began */

  /* Model counters take the variables to project on from comments: "c ind" and "c p show". */
  bool reads_projection; /* the caller's choice; without it these are comments like any other */
  bool has_projection;
  struct literal_list projection; /* of all such lines so far, with repeats */

  struct input *input;
  enum dimacs_header header;
  uint64_t header_line;
  bool has_counts; /* whether the header gave the next two */
  uint64_t declared_variables, declared_clauses;
  bool has_top; /* whether a WCNF header gave the weight from which clauses are hard */
  uint64_t top;
  uint64_t clauses, xors, queries; /* the clauses include the XOR lines */
  bool exceeded_variables;         /* whether that has been reported */
};

void dimacs_start(struct dimacs_reader *reader, struct input *input);
enum dimacs_item dimacs_next(struct dimacs_reader *reader);
void dimacs_release(struct dimacs_reader *reader);

#endif
