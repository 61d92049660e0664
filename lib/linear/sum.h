/* Inequalities in 128 bits: a sum of terms is at least a degree. The literals may be node literals
 * or inner ones; in both, variable 0 is the constant. */
#ifndef WATCH_LINEAR_SUM_H
#define WATCH_LINEAR_SUM_H

#include "util/literal.h"
#include "util/wide.h"

struct wide_term {
  struct wide coefficient;
  literal literal;
};

typedef VECTOR(struct wide_term) wide_terms;

/* The coefficients are positive, and no literal is a constant. */
struct sum {
  wide_terms terms;
  struct wide degree;
};

static inline void start_sum(struct sum *sum, struct wide degree) {
  sum->terms.size = 0;
  sum->degree = degree;
}

/* Takes any coefficient and any literal, and moves what is constant into the degree. */
void watch__add_to_sum(struct memory *memory, struct sum *sum, struct wide coefficient,
                       literal lit);

/* Leaves one term for each variable, in rising order. `keys` is scratch space. */
void watch__merge_terms(struct memory *memory, struct sum *sum, key_vector *keys);

/* Lowers coefficients to the degree, and leaves no term if that is not positive. */
void watch__saturate_sum(struct sum *sum);

struct wide watch__total_of_sum(const struct sum *sum);

#endif
