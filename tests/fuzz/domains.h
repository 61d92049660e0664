/* The values of integers. Empty when zeroed. */
#ifndef FUZZ_DOMAINS_H
#define FUZZ_DOMAINS_H

#include "support/literals.h"

struct domain {
  struct literals values;   /* distinct, in any order */
  struct literals literals; /* by value: the one that says that the integer has it */
};

struct domains {
  struct domain *items;
  size_t count, capacity;
};

/* Appends an empty domain, which stays in place until the next one comes. */
struct domain *domains_add(struct domains *domains);
void domains_free(struct domains *domains);

/* The place of a value, or the count of the values if it is none of them. */
size_t domain_find(const struct domain *domain, int32_t value);

/* Of a domain that is not empty. */
int32_t domain_least(const struct domain *domain);

#endif
