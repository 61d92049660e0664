/* A list of domains. They are small, so all searches are linear. */
#include "fuzz/domains.h"

#include "support/memory.h"

#include <stdlib.h>

struct domain *domains_add(struct domains *domains) {
  domains->items =
      make_room(domains->items, domains->count, &domains->capacity, sizeof *domains->items);
  domains->items[domains->count] = (struct domain){0};
  return &domains->items[domains->count++];
}

void domains_free(struct domains *domains) {
  for (size_t i = 0; i < domains->count; i++) {
    literals_free(&domains->items[i].values);
    literals_free(&domains->items[i].literals);
  }
  free(domains->items);
}

size_t domain_find(const struct domain *domain, int32_t value) {
  size_t place = 0;
  while (place < domain->values.count && domain->values.items[place] != value) place++;
  return place;
}

int32_t domain_least(const struct domain *domain) {
  int32_t least = INT32_MAX;
  for (size_t i = 0; i < domain->values.count; i++)
    if (domain->values.items[i] < least) least = domain->values.items[i];
  return least;
}
