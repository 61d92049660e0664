/* Tseitin encodings of gates, their rewritings, and variable elimination on the result. */
#include "fuzz/workloads/gates.h"

enum { MAX_RESOLVED_PAIRS = 24 };

static int draw_quirk(struct random *random, int odds_percent, int32_t most_percent) {
  return random_percent(random, odds_percent) ? random_between(random, 1, most_percent) : 0;
}

struct encoder encoder_draw(struct client *client) {
  struct encoder encoder = {.client = client};
  encoder.one_sided = draw_quirk(client->random, 20, 30);
  encoder.padded = draw_quirk(client->random, 35, 100);
  encoder.rewritten = draw_quirk(client->random, 60, 60);
  encoder.eliminated = draw_quirk(client->random, 25, 80);
  return encoder;
}

/* ---- Definitions ---- */

static bool evaluate(const struct client *client, enum gate_kind kind,
                     const struct literals *inputs) {
  if (kind == GATE_ITE)
    return client_holds(client, inputs->items[client_holds(client, inputs->items[0]) ? 1 : 2]);
  size_t true_inputs = 0;
  for (size_t i = 0; i < inputs->count; i++) true_inputs += client_holds(client, inputs->items[i]);
  return kind == GATE_XOR ? true_inputs % 2 : true_inputs == inputs->count;
}

static void define_and(struct literals *formula, int32_t output, const struct literals *inputs) {
  for (size_t i = 0; i < inputs->count; i++)
    formula_add(formula, LITERALS(-output, inputs->items[i]));
  literals_push(formula, output);
  for (size_t i = 0; i < inputs->count; i++) literals_push(formula, -inputs->items[i]);
  literals_push(formula, 0);
}

/* One clause for each row of the truth table. */
static void define_xor(struct literals *formula, int32_t output, const struct literals *inputs) {
  for (unsigned row = 0; row < 1U << inputs->count; row++) {
    bool is_odd = false;
    for (size_t i = 0; i < inputs->count; i++) is_odd ^= row >> i & 1;
    literals_push(formula, is_odd ? output : -output);
    for (size_t i = 0; i < inputs->count; i++)
      literals_push(formula, row >> i & 1 ? -inputs->items[i] : inputs->items[i]);
    literals_push(formula, 0);
  }
}

static void define_ite(struct literals *formula, int32_t output, const struct literals *inputs,
                       bool is_padded) {
  int32_t condition = inputs->items[0], then = inputs->items[1], otherwise = inputs->items[2];
  for (int32_t sign = -1; sign <= 1; sign += 2) {
    formula_add(formula, LITERALS(sign * output, -condition, -sign * then));
    formula_add(formula, LITERALS(sign * output, condition, -sign * otherwise));
    if (is_padded) formula_add(formula, LITERALS(sign * output, -sign * then, -sign * otherwise));
  }
}

/* The clause again: as it is, or weakened by one more literal. */
static void add_padding(struct client *client, const struct literals *clause) {
  struct literals weaker = literals_copy(clause);
  if (random_percent(client->random, 70)) literals_push(&weaker, client_any_literal(client));
  client_add(client, &weaker);
  literals_free(&weaker);
}

static int32_t encode_plainly(const struct encoder *encoder, enum gate_kind kind,
                              const struct literals *inputs) {
  struct client *client = encoder->client;
  struct random *random = client->random;
  int32_t output = client_new_literal(client, evaluate(client, kind, inputs));
  bool is_padded = random_percent(random, encoder->padded);
  int32_t left_out = random_percent(random, encoder->one_sided) ? random_sign(random, output) : 0;

  struct literals definition = {0}, clause;
  if (kind == GATE_XOR)
    define_xor(&definition, output, inputs);
  else if (kind == GATE_ITE)
    define_ite(&definition, output, inputs, is_padded);
  else
    define_and(&definition, output, inputs);
  for (size_t position = 0; formula_next(&definition, &position, &clause);) {
    if (literals_contain(&clause, left_out)) continue;
    client_add(client, &clause);
    if (is_padded && random_percent(random, 15)) add_padding(client, &clause);
  }
  literals_free(&definition);
  return output;
}

/* ---- Rewritings ---- */

static int32_t and_of(const struct encoder *encoder, int32_t left, int32_t right) {
  return encode_plainly(encoder, GATE_AND, LITERALS(left, right));
}

static int32_t rewrite_ite(const struct encoder *encoder, int32_t condition, int32_t then,
                           int32_t otherwise) {
  int32_t form = random_between(encoder->client->random, 0, 2);
  if (form == 0) return encode_plainly(encoder, GATE_ITE, LITERALS(-condition, otherwise, then));
  if (form == 1) return -encode_plainly(encoder, GATE_ITE, LITERALS(condition, -then, -otherwise));
  int32_t first = and_of(encoder, condition, then);
  int32_t second = and_of(encoder, -condition, otherwise);
  return -and_of(encoder, -first, -second);
}

static int32_t rewrite_pair(const struct encoder *encoder, enum gate_kind kind, int32_t left,
                            int32_t right) {
  bool uses_ite = random_percent(encoder->client->random, 35);
  if (kind == GATE_AND)
    return uses_ite ? rewrite_ite(encoder, left, right, left) : and_of(encoder, left, right);
  if (uses_ite) return rewrite_ite(encoder, left, -right, right);
  return -encode_plainly(encoder, GATE_XOR, LITERALS(-left, right));
}

static int32_t rewrite_as_chain(const struct encoder *encoder, enum gate_kind kind,
                                const struct literals *inputs) {
  struct literals order = literals_copy(inputs);
  literals_shuffle(&order, encoder->client->random);
  int32_t output = order.items[0];
  for (size_t i = 1; i < order.count; i++)
    output = rewrite_pair(encoder, kind, output, order.items[i]);
  literals_free(&order);
  return output;
}

int32_t encode_gate(const struct encoder *encoder, enum gate_kind kind,
                    const struct literals *inputs) {
  if (kind == GATE_EQUAL || !random_percent(encoder->client->random, encoder->rewritten))
    return encode_plainly(encoder, kind, inputs);
  if (kind != GATE_ITE) return rewrite_as_chain(encoder, kind, inputs);
  return rewrite_ite(encoder, inputs->items[0], inputs->items[1], inputs->items[2]);
}

/* ---- Elimination ---- */

/* Takes the literals of `clause` other than `pivot`. False if that makes a tautology. */
static bool merge_into(struct literals *resolvent, const struct literals *clause, int32_t pivot) {
  for (size_t i = 0; i < clause->count; i++) {
    int32_t literal = clause->items[i];
    if (literal == -pivot || literals_contain(resolvent, -literal)) return false;
    if (literal != pivot && !literals_contain(resolvent, literal))
      literals_push(resolvent, literal);
  }
  return true;
}

static void add_resolvents(struct literals *formula, const struct literals *positives,
                           const struct literals *negatives, int32_t variable) {
  struct literals resolvent = {0}, left, right;
  for (size_t i = 0; formula_next(positives, &i, &left);)
    for (size_t j = 0; formula_next(negatives, &j, &right);) {
      resolvent.count = 0;
      if (merge_into(&resolvent, &left, variable) && merge_into(&resolvent, &right, -variable))
        formula_add(formula, &resolvent);
    }
  literals_free(&resolvent);
}

static size_t occurrences(const struct literals *formula, int32_t literal) {
  size_t count = 0;
  for (size_t i = 0; i < formula->count; i++) count += formula->items[i] == literal;
  return count;
}

static void eliminate(struct literals *formula, int32_t variable) {
  if (occurrences(formula, variable) * occurrences(formula, -variable) > MAX_RESOLVED_PAIRS) return;
  struct literals positives = {0}, negatives = {0}, rest = {0}, clause;
  for (size_t position = 0; formula_next(formula, &position, &clause);) {
    struct literals *part = &rest;
    if (literals_contain(&clause, variable)) part = &positives;
    if (literals_contain(&clause, -variable)) part = &negatives;
    formula_add(part, &clause);
  }
  add_resolvents(&rest, &positives, &negatives, variable);
  literals_free(&positives);
  literals_free(&negatives);
  literals_free(formula);
  *formula = rest;
}

void encoder_eliminate(const struct encoder *encoder, int32_t first, const struct literals *kept) {
  struct client *client = encoder->client;
  for (int32_t variable = first; variable <= (int32_t)client->witness.count; variable++)
    if (random_percent(client->random, encoder->eliminated) && !literals_contain(kept, variable) &&
        !literals_contain(kept, -variable))
      eliminate(&client->batch, variable);
}
