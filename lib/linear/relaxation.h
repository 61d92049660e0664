/* The LP relaxation: free variables may take any value from 0 to 1. Its rows are the clauses and
 * linear constraints, except for one, the target, whose sum is maximised. In an optimisation the
 * target is the bound on the objective.
 *
 * The price of a row is its dual value, or Lagrange multiplier. The priced target is the target
 * plus each row times its price. Its coefficients are the reduced costs, so it propagates far more
 * than the target alone (reduced-cost fixing), and it is violated if the LP has no solution. Prices
 * are only estimated, in floating point. The sum is made in integers, and so is valid whatever they
 * are.
 *
 * The rows are a copy, which stays valid until one of its variables leaves the search. */
#ifndef WATCH_LINEAR_RELAXATION_H
#define WATCH_LINEAR_RELAXATION_H

#include "linear/inequality.h"

struct engine;

/* One value or price in the iteration of relaxation.c. */
struct iterate {
  double now, anchor;
  double projected; /* within its bounds, which `now` need not be */
  double step;
};

struct row {
  size_t end; /* of its terms; they start at the last row's end */
  int64_t degree;
  struct iterate price;
  double root_price;
  bool counted; /* the cardinality constraint that it implies is a row too */
};

struct column {
  double gain; /* what the target gets if the variable is true */
  struct iterate value;
  double root_value;
};

struct relaxation {
  uint32_t variables;              /* those that it has columns for; 0 if it is not built */
  struct inequality target, terms; /* the latter are those of all rows */
  VECTOR(struct row) rows;
  struct column *columns;
  double *ahead;   /* by literal: its extrapolated value, for the next step of the prices */
  double *credits; /* by literal: its coefficients times the prices of its rows */
  double weight;   /* the primal weight: the prices' step size over the values' */
  double first_weight;
  double slack;        /* of the priced target under the trail */
  bool target_counted; /* like a row's `counted` */
  bool targets_row;    /* there is no bound on an objective, so a constraint stands in */
  bool root_settled;   /* more steps would hardly change the root's prices */
};

struct turn {
  uint64_t length;              /* in ticks */
  uint64_t conflicts, prunings; /* their counts when it began */
  bool met_bound;               /* a better model was found during it */
};

/* When the search follows the relaxation: see branch.c. */
struct branching {
  bool active;    /* in a turn */
  bool new_bound; /* a stronger bound has come since the target was copied */
  bool root_due;
  bool suggested;    /* the relaxation set the phases at its last chance */
  uint32_t doubt;    /* each unit halves the turns' share of the effort */
  double open_share; /* of the target's slack that prices have left at the root; 0 if unknown */
  struct turn turn;
  uint64_t since;   /* the search ticks when a turn last began or ended */
  uint64_t spent;   /* the ticks of all turns */
  uint64_t overrun; /* ticks beyond a turn's length, which put off the next */
  uint64_t jump;    /* the count of jumps when the relaxation was last solved */
  uint32_t agreed;  /* its values agree with the trail before this position */
};

/* It is built again when it is next needed. */
static inline void discard_relaxation(struct relaxation *relaxation) { relaxation->variables = 0; }

static inline double value_in_relaxation(const struct relaxation *relaxation, literal lit) {
  double value = relaxation->columns[variable_of(lit)].value.projected;
  return is_negative(lit) ? 1 - value : value;
}

/* rows.c */

/* At a propagated root. */
void watch__build_relaxation(struct engine *engine);
void watch__copy_target(struct engine *engine);

/* After the root has been solved: adds the cardinality constraints that follow from single rows or
 * the target, and that its values violate. Returns whether there were any. */
bool watch__add_cardinality_rows(struct engine *engine);

/* Gives up the rows if one holds a variable that has left the search. */
void watch__drop_retired_rows(struct engine *engine);

/* Puts the priced target, without fixed literals, in `sum`, and returns the factor that it has been
 * scaled by. That is 0 if the result is trivially true, or the prices have overflowed. */
double watch__price_target(struct engine *engine, bool by_root_prices, struct inequality *sum);

/* relaxation.c */

/* Sets the step sizes, after rows have been added. */
void watch__start_iteration(struct engine *engine);

/* Goes on from the last prices and values, under the trail, until the slack is negative, has
 * settled, or has had this many steps. Returns whether that took fewer. */
bool watch__iterate(struct engine *engine, uint64_t steps);
uint64_t watch__step_ticks(const struct relaxation *relaxation);

/* The same at the root, whose prices and values are kept. */
void watch__solve_root(struct engine *engine, uint64_t steps);

/* branch.c */

/* Called in place of a decision. Returns whether it has changed the trail or the constraints. */
bool watch__follow_relaxation(struct engine *engine);

#endif
