/* A long run of small queries on a few circuits, with as little order as still lets the solver take
 * its short cuts. Assumptions change mostly at the end, so levels can be kept and models recalled,
 * and between two queries anything may arrive. Guards live for one query or for hundreds, and some
 * are never assumed. */
#include "fuzz/workloads/circuit.h"
#include "fuzz/workloads/workloads.h"
#include "support/memory.h"

enum { MAX_ASSUMPTIONS = 10, MAX_GUARDS_AT_ONCE = 7 };

struct asker {
  struct client *client;
  struct encoder encoder;
  struct literals inputs;
  struct literals signals; /* inputs and outputs */
  struct literals guards;  /* that are not retired */
  struct literals assumptions;
  int stray_percent; /* of the assumptions, which then contradict the witness */
};

/* Now and then any variable at all, even a guard. */
static void draw_signals(struct asker *asker, struct literals *list, int32_t count) {
  struct client *client = asker->client;
  client_draw(client, list, random_percent(client->random, 10) ? &client->witness : &asker->signals,
              count);
}

/* ---- Clauses ---- */

static void add_circuit(struct asker *asker) {
  struct client *client = asker->client;
  struct literals inputs = {0};
  client_new_literals(client, &inputs, client_amount(client, 1, 2, 6, 14));
  literals_append(&asker->inputs, &inputs);
  literals_append(&asker->signals, &inputs);
  draw_signals(asker, &inputs, random_between(client->random, 0, 2));
  int32_t gates = client_amount(client, 1, 3, 20, 70);
  struct circuit circuit =
      circuit_draw(client->random, (int32_t)inputs.count, gates, 1 + gates / 3);
  struct literals outputs = circuit_encode(&circuit, &asker->encoder, &inputs);
  literals_append(&asker->signals, &outputs);
  literals_free(&outputs);
  literals_free(&inputs);
  circuit_free(&circuit);
}

/* Enough solves in a row that bring many variables end the run of easy ones. */
static void grow(struct asker *asker) {
  if (!random_percent(asker->client->random, 10)) return;
  for (int32_t solves = random_between(asker->client->random, 1, 7); solves; solves--) {
    struct literals clause = {0};
    client_new_literals(asker->client, &clause, 9);
    client_add_planted(asker->client, &clause);
    literals_free(&clause);
    if (solves == 1) add_circuit(asker);
    client_solve(asker->client, &asker->assumptions);
  }
}

static void add_gate(struct asker *asker) {
  struct literals operands = {0};
  draw_signals(asker, &operands, 2);
  enum gate_kind kind = random_percent(asker->client->random, 70) ? GATE_AND : GATE_XOR;
  literals_push(&asker->signals, encode_gate(&asker->encoder, kind, &operands));
  literals_free(&operands);
}

static void add_planted(struct asker *asker, int32_t length) {
  struct literals clause = {0};
  draw_signals(asker, &clause, length);
  client_add_planted(asker->client, &clause);
  literals_free(&clause);
}

static void add_lemma(struct asker *asker) {
  add_planted(asker, random_between(asker->client->random, 2, 4));
}

static void add_unit(struct asker *asker) { add_planted(asker, 1); }

/* ---- Guards ---- */

static void add_guarded(struct asker *asker, int32_t guard) {
  struct literals clause = literals_copy(LITERALS(-guard));
  draw_signals(asker, &clause, random_between(asker->client->random, 1, 4));
  client_add(asker->client, &clause);
  literals_free(&clause);
}

static int32_t new_guard(struct asker *asker) {
  int32_t guard = client_new_guard(asker->client);
  for (uint64_t more = random_magnitude(asker->client->random, 4) + 1; more; more--)
    add_guarded(asker, guard);
  return guard;
}

static void open_guard(struct asker *asker) { literals_push(&asker->guards, new_guard(asker)); }

static void extend_guard(struct asker *asker) {
  if (asker->guards.count) add_guarded(asker, literals_pick(&asker->guards, asker->client->random));
}

static void retire_guard(struct asker *asker) {
  if (!asker->guards.count) return;
  size_t index = (size_t)(random_bits(asker->client->random) % asker->guards.count);
  client_retire_guard(asker->client, asker->guards.items[index]);
  literals_remove(&asker->guards, index);
}

/* ---- Queries ---- */

static int32_t draw_assumption(struct asker *asker) {
  struct client *client = asker->client;
  if (asker->guards.count && random_percent(client->random, 25))
    return literals_pick(&asker->guards, client->random);
  int32_t signal = literals_pick(&asker->signals, client->random);
  bool strays = random_percent(client->random, asker->stray_percent);
  return client_holds(client, signal) != strays ? signal : -signal;
}

static void ask_again(struct asker *asker) { client_solve(asker->client, &asker->assumptions); }

static void ask_otherwise(struct asker *asker) {
  struct random *random = asker->client->random;
  struct literals *assumptions = &asker->assumptions;
  assumptions->count -= (size_t)random_magnitude(random, assumptions->count);
  do literals_push(assumptions, draw_assumption(asker));
  while (assumptions->count < MAX_ASSUMPTIONS && random_percent(random, 60));
  ask_again(asker);
}

/* With more than a few guards at once, the solver has forgotten the first when they are retired. */
static void ask_guarded(struct asker *asker) {
  struct random *random = asker->client->random;
  struct literals guards = {0}, query = {0};
  int32_t count = random_percent(random, 70) ? 1 : random_between(random, 2, MAX_GUARDS_AT_ONCE);
  while (count--) literals_push(&guards, new_guard(asker));
  size_t place = (size_t)random_magnitude(random, asker->assumptions.count);
  for (size_t i = 0; i <= asker->assumptions.count; i++) {
    if (i == place) literals_append(&query, &guards);
    if (i < asker->assumptions.count) literals_push(&query, asker->assumptions.items[i]);
  }
  client_solve(asker->client, &query);
  for (size_t i = 0; i < guards.count; i++) client_retire_guard(asker->client, guards.items[i]);
  literals_free(&query);
  literals_free(&guards);
}

/* Assumed inputs settle every gate, also those that were outside the cone when the inputs' levels
 * were made. A later query or lemma on such a gate must not be fooled by those levels. */
static void ask_under_all_inputs(struct asker *asker) {
  struct client *client = asker->client;
  struct literals query = literals_copy(&asker->inputs);
  for (size_t i = 0; i < query.count; i++)
    if (!client_holds(client, query.items[i])) query.items[i] *= -1;
  int lemma_percent = (int)random_magnitude(client->random, 50);
  for (int32_t solves = client_amount(client, 1, 4, 10, 20); solves; solves--) {
    query.count = asker->inputs.count;
    if (random_percent(client->random, lemma_percent))
      add_lemma(asker);
    else
      literals_push(&query, client_any_literal(client));
    client_solve(client, &query);
  }
  literals_free(&query);
}

static const struct {
  void (*take)(struct asker *asker);
  uint64_t most_weight;
} moves[] = {
    {ask_otherwise, 60}, {ask_again, 20},    {ask_guarded, 60},         {open_guard, 20},
    {extend_guard, 6},   {retire_guard, 20}, {add_lemma, 30},           {add_unit, 10},
    {add_gate, 20},      {grow, 10},         {ask_under_all_inputs, 2},
};

void workload_guards(struct client *client) {
  struct random *random = client->random;
  struct asker asker = {.client = client, .encoder = encoder_draw(client)};
  asker.stray_percent = random_between(random, 0, 50);
  struct literals urn = literals_copy(LITERALS(0));
  for (int32_t move = 0; move < (int32_t)COUNT_OF(moves); move++)
    for (uint64_t weight = random_magnitude(random, moves[move].most_weight); weight; weight--)
      literals_push(&urn, move);

  for (int32_t circuits = client_amount(client, 1, 1, 2, 3); circuits; circuits--)
    add_circuit(&asker);
  for (int32_t turns = client_amount(client, 4, 20, 100, 300); turns; turns--)
    moves[literals_pick(&urn, random)].take(&asker);
  literals_free(&urn);
  literals_free(&asker.inputs);
  literals_free(&asker.signals);
  literals_free(&asker.guards);
  literals_free(&asker.assumptions);
}
