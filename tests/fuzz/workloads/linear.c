/* Linear constraints over a pool of variables, among clauses and gates. They come in rounds, some
 * under guards that are later withdrawn, until the formula is about as tight as it can be. */
#include "fuzz/workloads/gates.h"
#include "fuzz/workloads/sums.h"
#include "fuzz/workloads/workloads.h"

struct builder {
  struct client *client;
  struct encoder encoder;
  struct literals pool, guards;
  struct sum_recipe recipe;
  int32_t longest;
  int mixed_percent, guarded_percent, clause_percent, gate_percent;
};

static void add_constraint(struct builder *builder) {
  struct random *random = builder->client->random;
  struct sum_recipe recipe = builder->recipe;
  recipe.terms = random_between(random, (builder->longest + 1) / 2, builder->longest);
  if (random_percent(random, builder->mixed_percent)) recipe.weights = draw_weights(random);
  if (random_percent(random, builder->guarded_percent)) {
    if (!builder->guards.count || random_percent(random, 50))
      literals_push(&builder->guards, client_new_guard(builder->client));
    recipe.guard = literals_pick(&builder->guards, random);
  }
  add_sum(builder->client, &recipe);
}

static void add_clauses(struct builder *builder) {
  struct client *client = builder->client;
  while (random_percent(client->random, builder->clause_percent)) {
    struct literals clause = {0};
    client_draw(client, &clause, &builder->pool, random_between(client->random, 2, 4));
    client_add_planted(client, &clause);
    literals_free(&clause);
  }
}

/* Copies and equal gates are what substitution would take out of a constraint. */
static void add_gate(struct builder *builder) {
  struct client *client = builder->client;
  enum gate_kind kind = (enum gate_kind)random_between(client->random, GATE_AND, GATE_EQUAL);
  struct literals inputs = {0};
  client_draw(client, &inputs, &builder->pool, kind == GATE_EQUAL ? 1 : kind == GATE_ITE ? 3 : 2);
  do literals_push(&builder->pool, encode_gate(&builder->encoder, kind, &inputs));
  while (random_percent(client->random, 20));
  literals_free(&inputs);
}

/* Each row of a grid has a true cell, and no column has two. Only counting refutes it soon. */
static void add_pigeons(struct builder *builder) {
  struct client *client = builder->client;
  int32_t holes = client_amount(client, 1, 2, 4, 6), guard = client_new_guard(client);
  size_t first = builder->pool.count;
  for (int32_t cell = 0; cell < holes * (holes + 1); cell++)
    literals_push(&builder->pool, client_new_literal(client, cell % holes == cell / holes));
  literals_push(&builder->guards, guard);
  for (int32_t line = 0; line <= 2 * holes; line++) {
    bool is_row = line <= holes;
    struct step step = {
        .kind = STEP_GUARDED, .relation = is_row ? WATCH_AT_LEAST : WATCH_AT_MOST, .bound = 1};
    literals_push(&step.literals, guard);
    for (int32_t cell = 0; cell < holes * (holes + 1); cell++)
      if (is_row ? cell / holes == line : cell % holes == line - holes - 1)
        literals_push(&step.literals, builder->pool.items[first + (size_t)cell]);
    if (line != holes) {
      step.kind = STEP_LINEAR;
      literals_remove(&step.literals, 0);
    }
    script_push(&client->script, &step);
    step_free(&step);
  }
}

static void ask(struct builder *builder) {
  struct client *client = builder->client;
  struct literals assumptions = {0};
  for (size_t i = 0; i < builder->guards.count; i++)
    if (random_percent(client->random, 70)) literals_push(&assumptions, builder->guards.items[i]);
  client_draw(client, &assumptions, &builder->pool, (int32_t)random_magnitude(client->random, 5));
  client_solve(client, &assumptions);
  literals_free(&assumptions);
}

static void end_round(struct builder *builder) {
  struct client *client = builder->client;
  do ask(builder);
  while (random_percent(client->random, 50));
  if (builder->guards.count && random_percent(client->random, 50)) {
    literals_shuffle(&builder->guards, client->random);
    client_retire_guard(client, builder->guards.items[--builder->guards.count]);
  }
  if (random_percent(client->random, 25))
    client_add_planted(client, LITERALS(literals_pick(&builder->pool, client->random)));
}

static void draw_recipe(struct builder *builder) {
  struct random *random = builder->client->random;
  builder->recipe.pool = &builder->pool;
  builder->recipe.weights = draw_weights(random);
  builder->recipe.is_planted = random_percent(random, 50);
  builder->recipe.looseness = random_between(random, 0, 6);
  builder->recipe.equality_percent =
      (int)random_magnitude(random, 60) / (1 + builder->recipe.looseness);
  builder->longest = client_amount(builder->client, 2, 6, 10, 16);
  builder->mixed_percent = (int)random_magnitude(random, 100);
  builder->guarded_percent = (int)random_magnitude(random, 60);
  builder->clause_percent = (int)random_magnitude(random, 80);
  builder->gate_percent = (int)random_magnitude(random, 60);
}

void workload_linear(struct client *client) {
  struct random *random = client->random;
  struct builder builder = {.client = client, .encoder = encoder_draw(client)};
  draw_recipe(&builder);
  if (random_percent(random, 60)) client->habits.optimizes = 40;
  int32_t variables = client_amount(client, 2, 7, 26, 50);
  client_new_literals(client, &builder.pool, variables);
  if (random_percent(random, 15)) add_pigeons(&builder);
  /* Each leaves all but one in looseness + 2 of the assignments. */
  int32_t constraints =
      variables * (builder.recipe.looseness + 2) * random_between(random, 25, 55) / 100;
  int32_t rounds = random_between(random, 1, 6);
  for (int32_t round = 0; round < rounds; round++) {
    for (int32_t i = 0; i <= (round ? constraints / 2 / rounds : constraints / 2); i++) {
      add_constraint(&builder);
      add_clauses(&builder);
      if (random_percent(random, builder.gate_percent)) add_gate(&builder);
    }
    end_round(&builder);
  }
  literals_free(&builder.pool);
  literals_free(&builder.guards);
}
