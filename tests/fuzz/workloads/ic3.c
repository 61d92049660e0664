/* The calls of IC3: one transition relation, lemmas under activation literals, and many small
 * queries that each differ little from the one before. A clause that is meant for one query hangs
 * on a fresh guard, which a unit retires. The client also breaks these patterns now and then, since
 * a solver may bet on them but must not rely on them. */
#include "fuzz/workloads/circuit.h"
#include "fuzz/workloads/workloads.h"

struct prover {
  struct client *client;
  struct encoder encoder;
  struct literals latches, inputs, next; /* next[i] is the next state of latches[i] */
  struct literals activators;            /* one for each frame */
  struct literals retired_guards;
  size_t level; /* a query assumes the activators from this one on */
  int rule_breaking_percent;

  /* A cube of states, as indices from 1 into the latches, with signs. */
  struct literals cube;
};

static void append_cube(struct literals *list, const struct literals *cube,
                        const struct literals *signals, int32_t sign) {
  for (size_t i = 0; i < cube->count; i++) {
    int32_t index = cube->items[i];
    literals_push(list,
                  sign * (index > 0 ? signals->items[index - 1] : -signals->items[-index - 1]));
  }
}

/* Near the successor in the witness, so that the cube cannot be refuted at a glance. */
static void draw_state(struct prover *prover) {
  struct client *client = prover->client;
  int stray_percent = random_between(client->random, 0, 40);
  prover->cube.count = 0;
  for (int32_t i = 1; i <= (int32_t)prover->next.count; i++) {
    bool strays = random_percent(client->random, stray_percent);
    literals_push(&prover->cube,
                  client_holds(client, prover->next.items[i - 1]) != strays ? i : -i);
  }
}

/* Mostly drops a literal, as generalisation does. */
static void move_to_next_cube(struct prover *prover) {
  struct random *random = prover->client->random;
  struct literals *cube = &prover->cube;
  if (cube->count > 1 && random_percent(random, 70)) {
    literals_remove(cube, (size_t)(random_bits(random) % cube->count));
    return;
  }
  draw_state(prover);
  if (random_percent(random, 50)) literals_shuffle(cube, random);
  cube->count -= (size_t)random_magnitude(random, cube->count - 1);
  prover->level = (size_t)(random_bits(random) % prover->activators.count);
}

/* The witness has every guard and activator false, so these clauses cannot contradict it. */
static void block_cube(struct prover *prover, int32_t condition, const struct literals *signals) {
  struct literals clause = {0};
  literals_push(&clause, -condition);
  append_cube(&clause, &prover->cube, signals, -1);
  client_add(prover->client, &clause);
  literals_free(&clause);
}

static void retire(struct prover *prover, int32_t guard) {
  if (!random_percent(prover->client->random, prover->rule_breaking_percent))
    client_retire_guard(prover->client, guard);
  literals_push(&prover->retired_guards, guard);
}

/* ---- Queries ---- */

/* Is there a state of the frame with a successor in the cube? The guard may be 0. */
static void ask_for_predecessor(struct prover *prover, int32_t guard) {
  struct random *random = prover->client->random;
  struct literals assumptions = {0};
  bool has_guard_first = guard && random_percent(random, 20);
  if (has_guard_first) literals_push(&assumptions, guard);
  for (size_t i = prover->activators.count; i > prover->level; i--)
    literals_push(&assumptions, prover->activators.items[i - 1]);
  append_cube(&assumptions, &prover->cube, &prover->next, 1);
  if (guard && !has_guard_first) literals_push(&assumptions, guard);
  if (random_percent(random, prover->rule_breaking_percent))
    literals_push(&assumptions, client_any_literal(prover->client));
  client_solve(prover->client, &assumptions);
  literals_free(&assumptions);
}

static void ask_if_inductive(struct prover *prover) {
  struct random *random = prover->client->random;
  int32_t guard = client_new_guard(prover->client);
  block_cube(prover, guard, &prover->latches);
  ask_for_predecessor(prover, guard);
  if (random_percent(random, 20)) {
    move_to_next_cube(prover);
    if (random_percent(random, 50)) block_cube(prover, guard, &prover->latches);
    ask_for_predecessor(prover, random_percent(random, 80) ? guard : 0);
  }
  retire(prover, guard);
}

static void ask_if_inductive_natively(struct prover *prover) {
  struct literals clause = {0};
  append_cube(&clause, &prover->cube, &prover->latches, -1);
  client_add_temporary(prover->client, &clause);
  literals_free(&clause);
  ask_for_predecessor(prover, 0);
}

/* Lifting assumes a whole state and all inputs, and wants the core. */
static void ask_to_lift(struct prover *prover) {
  struct client *client = prover->client;
  int32_t guard = client_new_guard(client);
  block_cube(prover, guard, &prover->next);
  struct literals assumptions = literals_copy(&prover->inputs);
  literals_append(&assumptions, &prover->latches);
  for (size_t i = 0; i < assumptions.count; i++)
    assumptions.items[i] = random_sign(client->random, assumptions.items[i]);
  literals_push(&assumptions, guard);
  client_solve(client, &assumptions);
  literals_free(&assumptions);
  retire(prover, guard);
}

/* ---- Between queries ---- */

static void add_lemma(struct prover *prover) {
  if (random_percent(prover->client->random, 85)) {
    block_cube(prover, prover->activators.items[prover->level], &prover->latches);
    return;
  }
  struct literals clause = {0};
  append_cube(&clause, &prover->cube, &prover->latches, -1);
  client_add_planted(prover->client, &clause);
  literals_free(&clause);
}

static void revive_guard(struct prover *prover) {
  struct client *client = prover->client;
  int32_t guard = literals_pick(&prover->retired_guards, client->random);
  int32_t other = client_any_literal(client);
  int32_t literal = random_sign(client->random, guard);
  if (random_percent(client->random, 50))
    client_add_planted(client, LITERALS(literal, other));
  else
    client_solve(client, LITERALS(other, literal));
}

/* Logic that arrives late, on top of anything, as from a client that loads cones on demand. */
static void add_late_gate(struct prover *prover) {
  struct client *client = prover->client;
  struct literals operands = {0};
  client_draw(client, &operands, &client->witness, 2);
  enum gate_kind kind = random_percent(client->random, 70) ? GATE_AND : GATE_XOR;
  int32_t output = encode_gate(&prover->encoder, kind, &operands);
  prover->next.items[random_bits(client->random) % prover->next.count] = output;
  literals_free(&operands);
}

static void break_a_rule(struct prover *prover) {
  int32_t roll = random_between(prover->client->random, 0, 2);
  if (roll == 0) client_add_stray(prover->client);
  if (roll == 1) add_late_gate(prover);
  if (roll == 2 && prover->retired_guards.count) revive_guard(prover);
}

static void take_turn(struct prover *prover) {
  struct random *random = prover->client->random;
  if (!prover->activators.count || random_percent(random, 4))
    literals_push(&prover->activators, client_new_literal(prover->client, false));
  move_to_next_cube(prover);
  int32_t roll = random_between(random, 0, 99);
  if (roll < prover->client->habits.adds_temporaries)
    ask_if_inductive_natively(prover);
  else if (roll < 55)
    ask_if_inductive(prover);
  else if (roll < 85)
    ask_for_predecessor(prover, 0);
  else
    ask_to_lift(prover);
  if (random_percent(random, 30)) add_lemma(prover);
  if (random_percent(random, prover->rule_breaking_percent)) break_a_rule(prover);
}

static void add_relation(struct prover *prover) {
  struct client *client = prover->client;
  int32_t latches = client_amount(client, 1, 2, 8, 20);
  int32_t inputs = client_amount(client, 1, 1, 4, 8);
  int32_t gates = client_amount(client, 1, 4, 40, 160);
  client_new_literals(client, &prover->latches, latches);
  client_new_literals(client, &prover->inputs, inputs);
  struct literals sources = literals_copy(&prover->latches);
  literals_append(&sources, &prover->inputs);

  struct circuit circuit = circuit_draw(client->random, latches + inputs, gates, latches);
  prover->next = circuit_encode(&circuit, &prover->encoder, &sources);
  if (random_percent(client->random, 40))
    for (int32_t i = 0; i < latches; i++)
      prover->next.items[i] =
          encode_gate(&prover->encoder, GATE_EQUAL, LITERALS(prover->next.items[i]));
  circuit_free(&circuit);
  literals_free(&sources);
}

void workload_ic3(struct client *client) {
  struct prover prover = {.client = client, .encoder = encoder_draw(client)};
  prover.rule_breaking_percent = (int)random_magnitude(client->random, 40);
  add_relation(&prover);
  for (int32_t turns = client_amount(client, 1, 6, 50, 120); turns; turns--) take_turn(&prover);
  literals_free(&prover.latches);
  literals_free(&prover.inputs);
  literals_free(&prover.next);
  literals_free(&prover.activators);
  literals_free(&prover.retired_guards);
  literals_free(&prover.cube);
}
