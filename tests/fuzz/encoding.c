/* A sum becomes a decision diagram with a layer for each term, largest first. A node says that the
 * terms from its layer on reach a bound, and serves all the bounds that mean the same (Abio,
 * Nieuwenhuis, Oliveras and Rodriguez-Carbonell, SAT 2011). */
#include "fuzz/encoding.h"

#include "support/memory.h"

#include <stdlib.h>

#define BEYOND_ALL_SUMS ((exact)1 << 100)

struct node {
  exact low, high; /* the bounds that it serves */
  int32_t literal;
};

struct layer {
  exact coefficient;
  exact least, most; /* of the sum from this layer on */
  struct node *nodes;
  size_t count, capacity;
  int32_t literal;
};

void encode_clause(struct encoding *encoding, const struct literals *clause) {
  if (literals_contain(clause, ALWAYS)) return;
  for (size_t i = 0; i < clause->count; i++)
    if (clause->items[i] != NEVER) literals_push(&encoding->clauses, clause->items[i]);
  literals_push(&encoding->clauses, 0);
}

static exact lesser(exact a, exact b) { return a < b ? a : b; }
static exact greater(exact a, exact b) { return a > b ? a : b; }

/* The easier branch must hold in any case. */
static int32_t encode_choice(struct encoding *encoding, int32_t helps, int32_t easy, int32_t hard) {
  if (easy == hard) return easy;
  int32_t choice = identity_without_name(encoding->identities);
  encode_clause(encoding, LITERALS(-choice, easy));
  encode_clause(encoding, LITERALS(-choice, helps, hard));
  return choice;
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as a sum is long */
static struct node node_for(struct encoding *encoding, struct layer *layer, exact bound) {
  if (bound <= layer->least) return (struct node){-BEYOND_ALL_SUMS, layer->least, ALWAYS};
  if (bound > layer->most) return (struct node){layer->most + 1, BEYOND_ALL_SUMS, NEVER};
  for (size_t i = 0; i < layer->count; i++)
    if (layer->nodes[i].low <= bound && bound <= layer->nodes[i].high) return layer->nodes[i];
  struct node with = node_for(encoding, layer + 1, bound - layer->coefficient);
  struct node without = node_for(encoding, layer + 1, bound);
  struct node node = {
      greater(with.low + layer->coefficient, without.low),
      lesser(with.high + layer->coefficient, without.high),
      layer->coefficient > 0
          ? encode_choice(encoding, layer->literal, with.literal, without.literal)
          : encode_choice(encoding, -layer->literal, without.literal, with.literal)};
  layer->nodes = make_room(layer->nodes, layer->count, &layer->capacity, sizeof node);
  return layer->nodes[layer->count++] = node;
}

static exact magnitude(const struct layer *layer) {
  return greater(layer->coefficient, -layer->coefficient);
}

/* One more layer, of zeros, ends them. */
static struct layer *layers_of(const struct terms *terms, int sign) {
  size_t count = terms->literals.count;
  struct layer *layers = allocate_zeroed(count + 1, sizeof *layers);
  for (size_t i = 0; i < count; i++) {
    struct layer layer = {.coefficient = sign * coefficient_at(terms, i),
                          .literal = terms->literals.items[i]};
    size_t place = i;
    for (; place && magnitude(&layers[place - 1]) < magnitude(&layer); place--)
      layers[place] = layers[place - 1];
    layers[place] = layer;
  }
  for (size_t i = count; i--;) {
    layers[i].least = layers[i + 1].least + lesser(layers[i].coefficient, 0);
    layers[i].most = layers[i + 1].most + greater(layers[i].coefficient, 0);
  }
  return layers;
}

static void encode_side(struct encoding *encoding, int32_t guard, const struct terms *terms,
                        int sign, exact bound) {
  struct layer *layers = layers_of(terms, sign);
  int32_t root = node_for(encoding, layers, sign * bound).literal;
  encode_clause(encoding, LITERALS(-guard, root));
  for (size_t i = 0; i < terms->literals.count; i++) free(layers[i].nodes);
  free(layers);
}

void encode_linear(struct encoding *encoding, int32_t guard, const struct terms *terms,
                   watch_relation relation, exact bound) {
  if (relation != WATCH_AT_MOST) encode_side(encoding, guard, terms, 1, bound);
  if (relation != WATCH_AT_LEAST) encode_side(encoding, guard, terms, -1, bound);
}
