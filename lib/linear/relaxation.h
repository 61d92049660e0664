/* The linear relaxation: variables range from 0 to 1, and rows are the constraints that they must
 * meet. It serves to find prices for the rows, so its arithmetic need not be exact. */
#ifndef WATCH_LINEAR_RELAXATION_H
#define WATCH_LINEAR_RELAXATION_H

#include "linear/inequality.h"

struct engine;

/* One coordinate of the iteration. */
struct iterate {
  double now, anchor;
  double projected; /* within its bounds, which `now` need not be */
  double step;
};

struct row {
  size_t end; /* of its terms; they start at the last row's end */
  int64_t degree;
  struct iterate price;
  double best_price;
};

struct column {
  double gain; /* what the target gets if the variable is true */
  struct iterate value;
};

struct relaxation {
  struct engine *engine;
  struct inequality terms; /* of all rows */
  VECTOR(struct row) rows;
  struct column *columns; /* by variable */
  double *by_literal;     /* scratch space */
  double *credits;        /* by literal: its coefficients times the prices of its rows */
  double weight;          /* of the prices' steps against the values' */
  double best_bound;
};

/* Given rows and gains, looks for the prices that prove the least bound on the total gain. Returns
 * false if the ticks reached `limit` before these had settled. */
bool watch_find_prices(struct relaxation *relaxation, uint64_t limit);

#endif
