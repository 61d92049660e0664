/* The table of structural hashing: every two-input and-gate that has been looked at, by its inputs.
 * An entry is a fact about nodes, and stays true whatever becomes of the gate's clauses. */
#ifndef WATCH_FORMULA_HASH_H
#define WATCH_FORMULA_HASH_H

#include "util/literal.h"

struct hashed_gate {
  literal left, right; /* left < right; zero in an empty slot */
  literal output;
};

struct gate_table {
  struct hashed_gate *slots;
  uint32_t capacity, size; /* the capacity is zero or a power of two */
};

#endif
