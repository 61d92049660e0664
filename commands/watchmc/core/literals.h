/* Lists of a circuit's literals: cubes, the inputs of a step, and clauses. */
#ifndef LITERALS_H
#define LITERALS_H

#include "formats/circuit.h"

/* What a literal becomes under a table that has a literal for each node. */
static inline uint32_t literal_image(const uint32_t *images, uint32_t literal) {
  return images[literal_node(literal)] ^ literal_negated(literal);
}

struct literals {
  uint32_t *items;
  size_t count, capacity;
};

/* In a list of clauses, this follows the literals of each. */
#define CLAUSE_END UINT32_MAX

void literals_append(struct literals *to, const uint32_t *items, size_t count);
void literals_copy(struct literals *to, const struct literals *from);
bool literals_contain(const struct literals *literals, uint32_t literal);

/* Sets the flag of each one in a table by literal. */
void literals_mark(const struct literals *literals, bool *marked, bool value);

/* A subset's signature has no bit that the superset's lacks. */
uint64_t literals_signature(const struct literals *literals);

/* Highest score first; the scores are by literal. */
void literals_sort(struct literals *literals, const double *scores);

#endif
