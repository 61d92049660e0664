/* An XOR of n literals takes 2^(n-1) clauses, so a long one is cut into a chain of short pieces,
 * each of which hands its parity on in a helper variable (the Tseitin encoding). */
#include "watchsat/xor.h"

enum { PIECE_LITERALS = 4 };

/* Adds a clause against each assignment in which an even number of the literals is true. */
static void add_piece(const struct formula *formula, const int32_t *literals, size_t count) {
  for (unsigned assignment = 0; assignment < 1U << count; assignment++) {
    int32_t clause[PIECE_LITERALS];
    bool is_odd = false;
    for (size_t index = 0; index < count; index++) {
      bool is_true = assignment >> index & 1;
      clause[index] = is_true ? -literals[index] : literals[index];
      is_odd = is_odd != is_true;
    }
    if (!is_odd) formula_add_clause(formula, clause, count);
  }
}

void xor_add(struct formula *formula, const int32_t *literals, size_t count) {
  int32_t piece[PIECE_LITERALS] = {0};
  size_t filled = 0;
  for (size_t index = 0; index < count; index++) {
    if (filled == PIECE_LITERALS - 1 && index + 1 < count) {
      int32_t parity = formula_new_helper(formula);
      piece[filled] = -parity;
      add_piece(formula, piece, PIECE_LITERALS);
      piece[0] = parity;
      filled = 1;
    }
    piece[filled++] = literals[index];
  }
  add_piece(formula, piece, filled);
}
