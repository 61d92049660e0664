/* Bounded model checking: the formula grows by a frame, and a query asks whether something bad
 * can happen in it. The circuit's first outputs are the next state; the others are observed. */
#include "fuzz/workloads/circuit.h"
#include "fuzz/workloads/workloads.h"

enum { OBSERVED_OUTPUTS = 6 };

struct unrolling {
  struct encoder encoder;
  struct circuit circuit;
  struct literals state;
  int32_t free_inputs;
  bool copies_latches; /* a latch is a variable of its own, tied to its next-state function */
  bool shifts;         /* each latch also takes in its neighbour, so the state never settles */
  bool has_constraint;
};

static void reset(struct client *client, struct unrolling *unrolling, int32_t latches) {
  int reset_percent = random_percent(client->random, 50) ? 100 : 40;
  client_new_literals(client, &unrolling->state, latches);
  for (int32_t i = 0; i < latches; i++)
    if (random_percent(client->random, reset_percent))
      client_add_planted(client, LITERALS(unrolling->state.items[i]));
}

/* Returns the observed outputs. */
static struct literals add_frame(struct client *client, struct unrolling *unrolling) {
  struct literals *state = &unrolling->state;
  struct literals inputs = literals_copy(state);
  client_new_literals(client, &inputs, unrolling->free_inputs);
  struct literals outputs = circuit_encode(&unrolling->circuit, &unrolling->encoder, &inputs);

  for (size_t i = 0; i < state->count; i++) {
    int32_t next = outputs.items[0];
    literals_remove(&outputs, 0);
    if (unrolling->shifts)
      next = encode_gate(&unrolling->encoder, GATE_XOR, LITERALS(next, inputs.items[i + 1]));
    if (unrolling->copies_latches)
      next = encode_gate(&unrolling->encoder, GATE_EQUAL, LITERALS(next));
    state->items[i] = next;
  }
  literals_free(&inputs);
  if (unrolling->has_constraint) client_add_planted(client, LITERALS(outputs.items[0]));
  return outputs;
}

/* A checker that finds no bug in a frame goes on with that as a fact. */
static void check_frame(struct client *client, const struct unrolling *unrolling,
                        const struct literals *observed) {
  struct literals symptoms = {0};
  client_draw(client, &symptoms, observed, random_between(client->random, 2, OBSERVED_OUTPUTS));
  int32_t bad = encode_gate(&unrolling->encoder, GATE_AND, &symptoms);
  client_solve(client, LITERALS(bad));
  if (!client_holds(client, bad) && random_percent(client->random, 70))
    client_add(client, LITERALS(-bad));
  literals_free(&symptoms);
}

/* Reaching one given state inverts all the frames so far, which takes real search. A state near
 * that of the witness cannot be refuted at a glance. */
static void ask_for_state(struct client *client, const struct literals *state) {
  int stray_percent = (int)random_magnitude(client->random, 50);
  struct literals target = literals_copy(state);
  for (size_t i = 0; i < target.count; i++)
    if (client_holds(client, target.items[i]) == random_percent(client->random, stray_percent))
      target.items[i] *= -1;
  client_solve(client, &target);
  literals_free(&target);
}

void workload_bmc(struct client *client) {
  struct random *random = client->random;
  struct unrolling unrolling = {.encoder = encoder_draw(client)};
  int32_t latches = client_amount(client, 1, 2, 8, 18);
  int32_t gates = client_amount(client, 1, 3, 20, 50);
  unrolling.free_inputs = client_amount(client, 1, 1, 3, 6);
  unrolling.copies_latches = random_percent(random, 30);
  unrolling.shifts = random_percent(random, 60);
  unrolling.has_constraint = random_percent(random, 25);
  unrolling.circuit =
      circuit_draw(random, latches + unrolling.free_inputs, gates, latches + OBSERVED_OUTPUTS);

  reset(client, &unrolling, latches);
  for (int32_t frames = client_amount(client, 1, 3, 7, 10); frames; frames--) {
    struct literals observed = add_frame(client, &unrolling);
    if (random_percent(random, 85)) check_frame(client, &unrolling, &observed);
    if (random_percent(random, 40)) ask_for_state(client, &unrolling.state);
    if (random_percent(random, 15)) client_add_stray(client);
    if (random_percent(random, 10)) client_solve(client, LITERALS(observed.items[0]));
    literals_free(&observed);
  }
  literals_free(&unrolling.state);
  circuit_free(&unrolling.circuit);
}
