/* Multipliers: factoring, and proofs that the order of the factors does not matter. Random circuits
 * mostly fall to propagation; these are the small circuits that take a long search. */
#include "fuzz/workloads/gates.h"
#include "fuzz/workloads/workloads.h"

/* Returns the sum and updates the carry, which is 0 while there is none. */
static int32_t add_bits(const struct encoder *encoder, int32_t left, int32_t right,
                        int32_t *carry) {
  int32_t carried = *carry;
  int32_t differs = encode_gate(encoder, GATE_XOR, LITERALS(left, right));
  if (!carried) {
    *carry = encode_gate(encoder, GATE_AND, LITERALS(left, right));
    return differs;
  }
  *carry = encode_gate(encoder, GATE_ITE, LITERALS(differs, carried, left));
  if (random_percent(encoder->client->random, 30))
    return encode_gate(encoder, GATE_XOR, LITERALS(left, right, carried));
  return encode_gate(encoder, GATE_XOR, LITERALS(differs, carried));
}

/* Words have their lowest bit first. The product is cut to the width of the factors. */
static struct literals multiply(const struct encoder *encoder, const struct literals *left,
                                const struct literals *right) {
  int32_t first_variable = (int32_t)encoder->client->witness.count + 1;
  struct literals product = {0};
  for (size_t row = 0; row < left->count; row++) {
    int32_t carry = 0;
    for (size_t bit = row; bit < left->count; bit++) {
      int32_t term =
          encode_gate(encoder, GATE_AND, LITERALS(left->items[row], right->items[bit - row]));
      if (bit == product.count)
        literals_push(&product, term);
      else
        product.items[bit] = add_bits(encoder, product.items[bit], term, &carry);
    }
  }
  encoder_eliminate(encoder, first_variable, &product);
  return product;
}

static void ask_for_factors(struct client *client, const struct literals *product,
                            const struct literals *factor) {
  struct literals assumptions = {0};
  for (size_t bit = 0; bit < product->count; bit++)
    literals_push(&assumptions, random_sign(client->random, product->items[bit]));
  client_draw(client, &assumptions, factor, random_between(client->random, 0, 3));
  client_solve(client, &assumptions);
  literals_free(&assumptions);
}

void workload_arithmetic(struct client *client) {
  int32_t width = client_amount(client, 1, 3, 4, 6);
  struct encoder encoder = encoder_draw(client);
  struct literals left = {0}, right = {0};
  client_new_literals(client, &left, width);
  client_new_literals(client, &right, width);
  struct literals product = multiply(&encoder, &left, &right);
  if (random_percent(client->random, 50)) ask_for_factors(client, &product, &left);

  struct literals mirrored = multiply(&encoder, &right, &left);
  for (size_t bit = 0; bit < product.count && bit < mirrored.count; bit++) {
    int32_t differs =
        encode_gate(&encoder, GATE_XOR, LITERALS(product.items[bit], mirrored.items[bit]));
    if (random_percent(client->random, 75)) client_solve(client, LITERALS(differs));
    if (random_percent(client->random, 30)) client_add_planted(client, LITERALS(-differs));
    if (random_percent(client->random, 30)) ask_for_factors(client, &mirrored, &right);
    if (random_percent(client->random, 10)) client_add_stray(client);
  }
  literals_free(&left);
  literals_free(&right);
  literals_free(&product);
  literals_free(&mirrored);
}
