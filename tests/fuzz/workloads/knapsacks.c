/* Knapsacks with several limits, and profits that follow the weights. Propagation sees little in
 * them, so it is the linear relaxation that prunes. The witness packs nothing. */
#include "fuzz/workloads/workloads.h"

enum { ALL_MODELS = 1000 };

struct knapsack {
  struct client *client;
  struct literals items, profits;
  int32_t heaviest;
};

static void add_limit(struct knapsack *knapsack) {
  struct random *random = knapsack->client->random;
  struct step step = {.kind = STEP_LINEAR, .relation = WATCH_AT_MOST};
  for (size_t i = 0; i < knapsack->items.count; i++) {
    int32_t weight = random_between(random, 0, knapsack->heaviest);
    literals_push(&step.literals, knapsack->items.items[i]);
    coefficients_push(&step.coefficients, weight);
    knapsack->profits.items[i] += weight / 2;
    step.bound += weight;
  }
  step.bound = step.bound * random_between(random, 35, 55) / 100;
  script_push(&knapsack->client->script, &step);
  step_free(&step);
}

static void pack(struct knapsack *knapsack) {
  struct client *client = knapsack->client;
  struct step assumptions = {.kind = STEP_ASSUME};
  client_draw(client, &assumptions.literals, &knapsack->items,
              random_between(client->random, 0, 2));
  script_push(&client->script, &assumptions);
  step_free(&assumptions);

  struct step step = {.kind = STEP_GREATEST, .number = ALL_MODELS};
  for (size_t i = 0; i < knapsack->items.count; i++) {
    literals_push(&step.literals, knapsack->items.items[i]);
    coefficients_push(&step.coefficients, knapsack->profits.items[i]);
  }
  script_push(&client->script, &step);
  step_free(&step);
}

static void set(struct client *client, const char *name, const char *value) {
  struct step step = {
      .kind = STEP_OPTION, .name = option_text_of(name), .value = option_text_of(value)};
  script_push(&client->script, &step);
}

/* Otherwise cores, or the pauses between rounds, come before its first conflict. */
static void make_way_for_relaxation(struct client *client) {
  set(client, "relax_effort", "100000");
  set(client, "optimize", "improving");
  set(client, "optimize_interval", "1000");
  set(client, "simplify_interval", "1000");
}

void workload_knapsacks(struct client *client) {
  struct random *random = client->random;
  struct knapsack knapsack = {.client = client, .heaviest = random_between(random, 5, 15)};
  if (random_percent(random, 70)) make_way_for_relaxation(client);
  for (int32_t items = client_amount(client, 9, 11, 12, 14); items--;) {
    literals_push(&knapsack.items, client_new_literal(client, false));
    literals_push(&knapsack.profits, random_between(random, 0, 3));
  }
  for (int32_t limits = random_between(random, 2, 4); limits--;) add_limit(&knapsack);
  do {
    add_limit(&knapsack);
    while (random_percent(random, 60)) client_add_stray(client);
    client_solve(client, NO_LITERALS);
    pack(&knapsack);
  } while (random_percent(random, 30));
  literals_free(&knapsack.items);
  literals_free(&knapsack.profits);
}
