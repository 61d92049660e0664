/* Integers under elements, tables, counts and ors, which come in rounds. Some values have names,
 * and those are assumed, and are put into clauses and sums. */
#include "fuzz/workloads/integers.h"
#include "fuzz/workloads/sums.h"
#include "fuzz/workloads/workloads.h"

struct modeller {
  struct client *client;
  struct domain_recipe recipe;
  struct literals names;
  int32_t domain_size;
  int clause_percent;
};

static void add_named_integer(struct modeller *modeller) {
  struct client *client = modeller->client;
  int32_t integer = add_integer(client, modeller->domain_size, modeller->recipe.odd_percent);
  literals_push(&modeller->recipe.pool, integer);
  do literals_push(&modeller->names, name_some_value(client, integer));
  while (random_percent(client->random, 60));
}

static void add_constraint(struct modeller *modeller) {
  struct client *client = modeller->client;
  struct random *random = client->random;
  add_domain_constraint(client, &modeller->recipe);
  if (!random_percent(random, modeller->clause_percent)) return;
  if (random_percent(random, 30)) {
    struct sum_recipe recipe = {
        .pool = &modeller->names, .weights = draw_weights(random), .terms = 6, .is_planted = true};
    add_sum(client, &recipe);
    return;
  }
  struct literals clause = {0};
  client_draw(client, &clause, &modeller->names, random_between(random, 1, 3));
  client_add_planted(client, &clause);
  literals_free(&clause);
}

/* An oversized range gives no integer, and an empty one no model. Nothing uses its label. */
static void add_unusable_integer(struct client *client) {
  struct random *random = client->random;
  int32_t low = random_percent(random, 50) ? INT32_MIN : INT32_MAX - WATCH_MAX_DOMAIN_SIZE;
  int32_t roll = random_between(random, 0, 5);
  struct step step = {.kind = roll ? STEP_RANGE : STEP_SET, .number = INT32_MAX};
  if (roll)
    literals_append(&step.values, roll == 1 ? LITERALS(INT32_MAX, low) : LITERALS(low, INT32_MAX));
  script_push(&client->script, &step);
  step_free(&step);
}

static void end_round(struct modeller *modeller) {
  struct client *client = modeller->client;
  struct random *random = client->random;
  do {
    struct literals assumptions = {0};
    client_draw(client, &assumptions, &modeller->names, (int32_t)random_magnitude(random, 6));
    client_solve(client, &assumptions);
    literals_free(&assumptions);
  } while (random_percent(random, 60));
  if (random_percent(random, 30)) add_named_integer(modeller);
  if (random_percent(random, 30))
    literals_push(&modeller->names,
                  name_some_value(client, literals_pick(&modeller->recipe.pool, random)));
  if (random_percent(random, 2)) add_unusable_integer(client);
}

void workload_domains(struct client *client) {
  struct random *random = client->random;
  struct modeller modeller = {.client = client, .domain_size = client_amount(client, 1, 3, 4, 6)};
  modeller.recipe.odd_percent = (int)random_magnitude(random, 100);
  modeller.recipe.or_percent = random_between(random, 0, 120);
  modeller.clause_percent = (int)random_magnitude(random, 80);
  modeller.recipe.is_planted = random_percent(random, 60);
  if (random_percent(random, 60)) client->habits.enumerates = 25;
  int32_t integers = client_amount(client, 1, 4, 12, 24);
  for (int32_t i = 0; i < integers; i++) add_named_integer(&modeller);
  int32_t constraints =
      integers * (random_between(random, 60, 160) + 2 * modeller.recipe.or_percent) / 100;
  for (int32_t rounds = random_between(random, 1, 6), round = 0; round < rounds; round++) {
    for (int32_t i = 0; i <= constraints / rounds; i++) add_constraint(&modeller);
    end_round(&modeller);
  }
  literals_free(&modeller.recipe.pool);
  literals_free(&modeller.names);
}
