/* Recovers gates from the clauses of a variable, on open occurrence lists. */
#ifndef WATCH_SIMPLIFY_GATES_H
#define WATCH_SIMPLIFY_GATES_H

#include "simplify/occurrences.h"

/* An and-gate or an if-then-else gate. An exclusive or is the if-then-else whose branches are each
 * other's negation. */
struct gate {
  literal output;
  struct span clauses; /* the references of those that define it */
};

/* Is given each gate, which is valid during the call. Returns whether to look for more. */
typedef bool gate_visitor(void *context, const struct gate *gate);

struct conditional;

/* The caller sets the first three fields, and zeroes the rest. */
struct gate_finder {
  struct occurrences *occurrences;
  gate_visitor *visit;
  void *context;
  word_vector clauses;
  VECTOR(struct conditional) conditionals;
};

void watch__find_gates(struct gate_finder *finder, variable var);
void watch__release_gate_finder(struct gate_finder *finder);

/* tables.c: finds short clauses that leave the variable only one value, whatever function of a few
 * inputs that is. Puts their references in `clauses`, which stays empty if there are none. */
void watch__find_table(struct occurrences *occurrences, variable var, word_vector *clauses);

#endif
