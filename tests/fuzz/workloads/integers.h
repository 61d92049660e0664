/* Random integers and finite-domain constraints, given by their labels. */
#ifndef FUZZ_INTEGERS_H
#define FUZZ_INTEGERS_H

#include "fuzz/client.h"

struct domain_recipe {
  struct literals pool; /* of integers, and not empty */
  int odd_percent;      /* of the constraints, whose shapes then are any at all */
  int or_percent;
  bool is_planted; /* the witness meets what is added */
};

/* Has about `size` values, most often from 0 up, or with this chance any at all. */
int32_t add_integer(struct client *client, int32_t size, int odd_percent);

/* Gives a value, mostly of the domain, a literal that is new or has the same value in the witness.
 * Returns that. */
int32_t name_some_value(struct client *client, int32_t integer);

/* Adds a new element, table or count, or an or of literals and of old and new constraints. */
void add_domain_constraint(struct client *client, const struct domain_recipe *recipe);

/* Adds a planted one over any integers so far, and ties one of those to the clauses. */
void add_stray_domain_constraint(struct client *client);

/* Takes the place of a solve. */
void write_enumeration(struct client *client);

#endif
