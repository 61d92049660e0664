/* Calls without rhyme or reason on a handful of variables. This is where empty clauses,
 * tautologies, clashing units and repeated, opposite or never-seen assumptions come from. */
#include "fuzz/workloads/workloads.h"

static void draw_carelessly(struct client *client, struct literals *list, int32_t count) {
  list->count = 0;
  while (count--) literals_push(list, client_any_literal(client));
}

void workload_oddities(struct client *client) {
  struct random *random = client->random;
  struct literals list = {0};
  client_new_literals(client, &list, client_amount(client, 1, 4, 8, 20));
  for (int32_t calls = client_amount(client, 1, 30, 80, 200); calls; calls--) {
    int32_t roll = random_between(random, 0, 199);
    draw_carelessly(client, &list, random_between(random, random_percent(random, 15) ? 1 : 2, 5));
    if (roll == 0)
      client_add(client, NO_LITERALS);
    else if (roll < 15)
      client_new_literals(client, &list, 1);
    else if (roll < 30)
      client_add(client, &list);
    else if (roll < 130)
      client_add_planted(client, &list);
    else
      client_solve(client, roll < 145 ? NO_LITERALS : &list);
  }
  literals_free(&list);
}
