/* An invariant: clauses over a circuit's latches that hold in every state it can reach. */
#ifndef INVARIANT_H
#define INVARIANT_H

#include "formats/circuit.h"

/* No latch has this literal. */
enum { CLAUSE_END = LITERAL_FALSE };

struct invariant {
  uint32_t *items; /* each clause's literals, then CLAUSE_END */
  size_t count, capacity;
};

size_t invariant_clauses(const struct invariant *invariant);

/* Writes DIMACS in which variable 1 is the model's first latch, or dies. */
void invariant_write(const struct invariant *invariant, const struct circuit *model,
                     const char *path);

#endif
