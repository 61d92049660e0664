/* Random sums, as constraints and as objectives. */
#ifndef FUZZ_SUMS_H
#define FUZZ_SUMS_H

#include "fuzz/client.h"

/* How coefficients are drawn. From WEIGHTS_ANY on they cost the oracle much, so sums are short. */
enum weights {
  WEIGHTS_NONE,    /* a null pointer */
  WEIGHTS_EQUAL,   /* one number, of any size */
  WEIGHTS_SMALL,   /* zero among them */
  WEIGHTS_CLOSE,   /* small multiples of a large number, give or take a little */
  WEIGHTS_ANY,     /* of any order of magnitude */
  WEIGHTS_LARGE,   /* all of one order, whose products do not fit 64 bits */
  WEIGHTS_EXTREME, /* at the limits of 64 bits, and of what the library keeps in them */
  WEIGHTS
};

struct sum_recipe {
  const struct literals *pool;
  enum weights weights;
  int32_t terms;
  int32_t guard;     /* or 0 */
  bool is_planted;   /* the witness meets it, unless it has the guard false */
  int32_t looseness; /* an inequality holds for so many random assignments too */
  int equality_percent;
};

enum weights draw_weights(struct random *random);

void add_sum(struct client *client, const struct sum_recipe *recipe);

/* Adds a planted one over any variables so far, whatever the solver has made of them. */
void add_stray_sum(struct client *client);

/* Takes the place of a solve. */
void write_optimization(struct client *client);

#endif
