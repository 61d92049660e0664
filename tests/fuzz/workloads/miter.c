/* Equivalence checking: copies of a circuit on the same inputs, each encoded in its own way and
 * some with a bug, and queries whether their outputs can differ. */
#include "fuzz/workloads/circuit.h"
#include "fuzz/workloads/workloads.h"

static void plant_bug(struct circuit *circuit, struct random *random) {
  circuit->gates[random_between(random, 0, circuit->gate_count - 1)].operands.items[0] *= -1;
}

/* Asks about some pairs of outputs alone, and then about all at once. */
static void compare(const struct encoder *encoder, const struct literals *left,
                    const struct literals *right) {
  struct client *client = encoder->client;
  struct literals agreements = {0};
  for (size_t i = 0; i < left->count; i++) {
    int32_t differs = encode_gate(encoder, GATE_XOR, LITERALS(left->items[i], right->items[i]));
    literals_push(&agreements, -differs);
    if (random_percent(client->random, 25)) client_solve(client, LITERALS(differs));
    if (random_percent(client->random, 10))
      client_solve(client, LITERALS(left->items[i], -right->items[i]));
  }
  int32_t all_agree = encode_gate(encoder, GATE_AND, &agreements);
  if (random_percent(client->random, 15)) client_add(client, LITERALS(-all_agree));
  client_solve(client, LITERALS(-all_agree));
  literals_free(&agreements);
}

void workload_miter(struct client *client) {
  struct random *random = client->random;
  int32_t input_count = client_amount(client, 2, 3, 8, 14);
  int32_t gate_count = client_amount(client, 1, 3, 30, 90);
  int32_t output_count = client_amount(client, 2, 2, 5, 10);
  struct circuit circuit = circuit_draw(random, input_count, gate_count, output_count);
  struct literals inputs = {0};
  client_new_literals(client, &inputs, input_count);
  struct encoder encoder = encoder_draw(client);
  struct literals reference = circuit_encode(&circuit, &encoder, &inputs);

  for (int32_t copies = client_amount(client, 1, 1, 3, 3); copies; copies--) {
    if (random_percent(random, 30)) client_solve(client, NO_LITERALS);
    if (random_percent(random, 25)) plant_bug(&circuit, random);
    if (random_percent(random, 60)) encoder = encoder_draw(client);
    struct literals outputs = circuit_encode(&circuit, &encoder, &inputs);
    compare(&encoder, &reference, &outputs);
    literals_free(&outputs);
    if (random_percent(random, 30)) client_add_stray(client);
  }
  literals_free(&reference);
  literals_free(&inputs);
  circuit_free(&circuit);
}
