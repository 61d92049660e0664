/* Accepts exclusive ors. One of n literals takes 2^(n-1) clauses, so a long one is cut into a chain
 * of short pieces, each of which hands its sum on in a helper (the Tseitin encoding). As clauses
 * they are peeled, propagated and simplified like any others, and parity/ puts them together again
 * when a solve turns out to be hard. */
#include "api/solver.h"

enum { PIECE_LITERALS = 4 };

struct given_xor {
  const int32_t *literals;
  size_t count;
};

/* A clause against each assignment in which the number of true literals has the wrong parity. */
static void stage_piece(struct formula *formula, const literal *literals, size_t count, bool odd) {
  struct memory *memory = &formula->engine.memory;
  for (unsigned pattern = 0; pattern < 1U << count; pattern++) {
    if (has_odd_bits(pattern) == odd) continue;
    for (size_t i = 0; i < count; i++)
      PUSH(memory, formula->staged, negated_if(literals[i], pattern >> i & 1));
    PUSH(memory, formula->staged, NO_LITERAL);
  }
}

/* Lists the positive literals of the nodes that come an odd number of times, and returns whether an
 * odd number of those must be true. */
static bool cancel_repeats(watch_solver *solver, const struct given_xor *given,
                           literal_vector *terms) {
  bool odd = true;
  terms->size = 0;
  for (size_t i = 0; i < given->count; i++) {
    literal lit = watch__import_literal(solver, given->literals[i]);
    PUSH(memory_of(solver), *terms, positive(variable_of(lit)));
    formula_of(solver)->signs.at[variable_of(lit)] ^= 1;
    odd ^= is_negative(lit);
  }
  size_t kept = 0;
  for (size_t i = 0; i < terms->size; i++) {
    uint8_t *stays = &formula_of(solver)->signs.at[variable_of(terms->at[i])];
    if (*stays) terms->at[kept++] = terms->at[i];
    *stays = 0;
  }
  terms->size = kept;
  return odd;
}

static void stage_xor(watch_solver *solver, void *argument) {
  struct formula *formula = formula_of(solver);
  literal_vector *terms = &formula->clauses;
  bool odd = cancel_repeats(solver, argument, terms);
  literal piece[PIECE_LITERALS];
  size_t filled = 0;
  for (size_t i = 0; i < terms->size; i++) {
    if (filled == PIECE_LITERALS - 1 && i + 1 < terms->size) {
      piece[filled] = positive(watch__make_fresh(formula, watch__new_helper(formula)));
      stage_piece(formula, piece, PIECE_LITERALS, false);
      piece[0] = piece[filled];
      filled = 1;
    }
    piece[filled++] = terms->at[i];
  }
  stage_piece(formula, piece, filled, odd);
}

watch_status watch_add_xor(watch_solver *solver, const int32_t *literals, size_t count) {
  watch_status refusal = watch__admit_constraint(solver);
  if (refusal) return refusal;
  if (!watch__check_literals(solver, literals, count)) return solver->error;
  solver->beyond_clauses = true;
  return watch__guarded(solver, stage_xor, &(struct given_xor){literals, count});
}
