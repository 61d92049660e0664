/* Inequalities in 64 bits, as the engine stores and derives them: positive coefficients on distinct
 * variables, whose total is at most MAX_TOTAL, and a degree. */
#ifndef WATCH_LINEAR_INEQUALITY_H
#define WATCH_LINEAR_INEQUALITY_H

#include "util/literal.h"

#define MAX_TOTAL (INT64_C(1) << 61)

struct term {
  int64_t coefficient;
  literal literal;
};

struct inequality {
  VECTOR(struct term) terms;
  int64_t degree;
};

static inline int64_t least(int64_t a, int64_t b) { return a < b ? a : b; }
static inline int64_t greatest(int64_t a, int64_t b) { return a > b ? a : b; }

/* For a positive divisor. */
static inline int64_t divide_up(int64_t number, int64_t divisor) {
  return number / divisor + (number % divisor > 0);
}

static inline void start_inequality(struct inequality *inequality, int64_t degree) {
  inequality->terms.size = 0;
  inequality->degree = degree;
}

static inline void push_term(struct memory *memory, struct inequality *inequality,
                             int64_t coefficient, literal lit) {
  PUSH(memory, inequality->terms, ((struct term){coefficient, lit}));
}

int64_t watch__total_of(const struct inequality *inequality);

/* Gives an inequality of positive degree its simplest form: falling coefficients that are at most
 * the degree and have no common divisor, and that are all 1 if that means the same. Terms whose
 * coefficient is 0 are dropped. `keys` is scratch space. */
void watch__simplify_inequality(struct memory *memory, struct inequality *inequality,
                                key_vector *keys);

#endif
