/* Lists of a circuit's literals: cubes, and the inputs of a step. */
#ifndef IC3_LITERALS_H
#define IC3_LITERALS_H

#include "formats/circuit.h"

struct literals {
  uint32_t *items;
  size_t count, capacity;
};

void literals_copy(struct literals *to, const struct literals *from);
bool literals_contain(const struct literals *literals, uint32_t literal);

/* Sets the flag of each one in a table by literal. */
void literals_mark(const struct literals *literals, bool *marked, bool value);

/* A subset's signature has no bit that the superset's lacks. */
uint64_t literals_signature(const struct literals *literals);

/* Highest score first; the scores are by literal. */
void literals_sort(struct literals *literals, const double *scores);

#endif
