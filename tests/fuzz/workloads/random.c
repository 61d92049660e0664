/* Random k-CNF, fed in rounds up to about the threshold of satisfiability, where it is hardest.
 * Long clauses come on top to give the scans something to scan. */
#include "fuzz/workloads/workloads.h"

enum { SHORTEST = 2, LONGEST = 6 };

/* By clause length. The most variables are those at which a solve takes some thousand conflicts. */
static const struct {
  int32_t threshold_percent, small_variables, large_variables;
} shapes[LONGEST + 1] = {
    [2] = {110, 80, 300}, [3] = {427, 70, 160}, [4] = {993, 30, 52},
    [5] = {2112, 20, 30}, [6] = {4337, 15, 20},
};

struct recipe {
  struct literals pool;
  int32_t length;
  bool is_planted;
  int stray_length_percent, long_percent;
};

static void add_clause(struct client *client, const struct recipe *recipe, int32_t length) {
  struct literals clause = {0};
  client_draw(client, &clause, &recipe->pool, length);
  if (recipe->is_planted)
    client_add_planted(client, &clause);
  else
    client_add(client, &clause);
  literals_free(&clause);
}

/* The signs lean against the witness, so that a scan has far to go when the search is near it. */
static void add_long_clause(struct client *client, const struct recipe *recipe) {
  struct literals clause = literals_copy(&recipe->pool);
  literals_shuffle(&clause, client->random);
  clause.count = (size_t)random_between(client->random, 2, (int32_t)clause.count);
  for (size_t i = 0; i < clause.count; i++)
    if (client_holds(client, clause.items[i]) != random_percent(client->random, 10))
      clause.items[i] *= -1;
  client_add_planted(client, &clause);
  literals_free(&clause);
}

static void add_clauses(struct client *client, const struct recipe *recipe, int32_t count) {
  while (count--) {
    bool strays = random_percent(client->random, recipe->stray_length_percent);
    add_clause(client, recipe, strays ? random_between(client->random, 2, 8) : recipe->length);
    if (random_percent(client->random, recipe->long_percent)) add_long_clause(client, recipe);
  }
}

static void ask_some(struct client *client, const struct literals *pool) {
  struct literals assumptions = {0};
  for (int32_t queries = random_between(client->random, 1, 3); queries; queries--) {
    assumptions.count = 0;
    client_draw(client, &assumptions, pool, (int32_t)random_magnitude(client->random, 12));
    client_solve(client, &assumptions);
  }
  literals_free(&assumptions);
}

void workload_random(struct client *client) {
  struct random *random = client->random;
  struct recipe recipe = {0};
  recipe.length = random_percent(random, 50) ? 3 : random_between(random, SHORTEST, LONGEST);
  recipe.is_planted = random_percent(random, 40);
  if (random_percent(random, 50)) recipe.stray_length_percent = (int)random_magnitude(random, 40);
  recipe.long_percent = (int)random_magnitude(random, 30);
  int32_t variables = client_amount(client, 4, 11, shapes[recipe.length].small_variables,
                                    shapes[recipe.length].large_variables);
  client_new_literals(client, &recipe.pool, variables);

  int32_t clauses = variables * shapes[recipe.length].threshold_percent / 100;
  int32_t rounds = random_between(random, 1, 8);
  add_clauses(client, &recipe, clauses * random_between(random, 60, 85) / 100);
  for (int32_t round = 0; round < rounds; round++) {
    add_clauses(client, &recipe, 1 + clauses * 30 / 100 / rounds);
    if (random_percent(random, 20)) client_add_stray(client);
    if (random_percent(random, 20)) client_new_literals(client, &recipe.pool, 1);
    ask_some(client, &recipe.pool);
  }
  literals_free(&recipe.pool);
}
