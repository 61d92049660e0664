/* A proof checker for the tests. It shares no code with the library, checks every step from the
 * first to the last, and forgives nothing: deleting a clause that is not there is a fault. */
#ifndef PROOF_CHECKER_H
#define PROOF_CHECKER_H

#include <stdbool.h>
#include <stdio.h>

struct finding {
  const char *fault; /* null if every step is right */
  size_t line;       /* of the proof, at which the checker stopped */
  bool refutes;      /* DRAT and LRAT: the empty clause is among the lemmas */
};

/* The formula is DIMACS with a clause to a line, or the inputs of a log of calls. */
struct finding check_drat(FILE *formula, FILE *proof, bool is_binary);
struct finding check_lrat(FILE *formula, FILE *proof, bool is_binary);

/* The proof must have the calls and answers of the log, and justify each answer. */
struct finding check_idrup(FILE *calls, FILE *proof);
struct finding check_lidrup(FILE *calls, FILE *proof);

#endif
