/* Multipliers as clauses, with adders of several makes. Two of different makes compute the same,
 * and a search alone takes very long to see that. */
#ifndef UNIT_MULTIPLIERS_H
#define UNIT_MULTIPLIERS_H

#include "support/literals.h"

enum adder_make {
  FROM_AND_GATES,
  FROM_OTHER_AND_GATES, /* which share no inner signal with those */
  FROM_TABLES,          /* a clause for each row, with no inner signal at all */
  ADDER_MAKES
};

/* A formula that grows, with variables from 1 up. */
struct netlist {
  struct literals formula;
  int32_t variables;
};

struct literals new_inputs(struct netlist *netlist, int32_t count);
int32_t and_of(struct netlist *netlist, int32_t a, int32_t b);
int32_t xor_of(struct netlist *netlist, int32_t a, int32_t b);

/* The low half of the product, lowest bit first. */
struct literals product_of(struct netlist *netlist, const struct literals *a,
                           const struct literals *b, enum adder_make make);

/* For each bit, a literal that says that the two numbers differ there. */
struct literals differences_of(struct netlist *netlist, const struct literals *a,
                               const struct literals *b);

int32_t any_of(struct netlist *netlist, const struct literals *literals);

#endif
