#include "unit/multipliers.h"

#include "unit/formulas.h"

struct literals new_inputs(struct netlist *netlist, int32_t count) {
  struct literals inputs = {0};
  while (count--) literals_push(&inputs, ++netlist->variables);
  return inputs;
}

int32_t and_of(struct netlist *netlist, int32_t a, int32_t b) {
  add_and_gate(&netlist->formula, ++netlist->variables, a, b);
  return netlist->variables;
}

static int32_t or_of(struct netlist *netlist, int32_t a, int32_t b) {
  return -and_of(netlist, -a, -b);
}

int32_t xor_of(struct netlist *netlist, int32_t a, int32_t b) {
  int32_t both = and_of(netlist, a, b), neither = and_of(netlist, -a, -b);
  return and_of(netlist, -both, -neither);
}

/* Bit i of the table is the value for the inputs that spell i. */
static int32_t table_of(struct netlist *netlist, unsigned table, int32_t a, int32_t b, int32_t c) {
  int32_t output = ++netlist->variables;
  for (unsigned row = 0; row < 8; row++)
    formula_add(&netlist->formula, LITERALS(row & 1 ? -a : a, row & 2 ? -b : b, row & 4 ? -c : c,
                                            table >> row & 1 ? output : -output));
  return output;
}

/* Replaces `*sum` and `*carry` by the two bits of their sum with `bit`. */
static void add_bits(struct netlist *netlist, int32_t *sum, int32_t bit, int32_t *carry,
                     enum adder_make make) {
  enum { PARITY = 0x96, MAJORITY = 0xe8 };
  int32_t a = *sum, c = *carry;
  if (make == FROM_TABLES) {
    *sum = table_of(netlist, PARITY, a, bit, c);
    *carry = table_of(netlist, MAJORITY, a, bit, c);
    return;
  }
  int32_t paired = make == FROM_AND_GATES ? a : c, last = make == FROM_AND_GATES ? c : a;
  int32_t half = xor_of(netlist, paired, bit);
  int32_t made = and_of(netlist, paired, bit), passed = and_of(netlist, half, last);
  *sum = xor_of(netlist, half, last);
  *carry = or_of(netlist, made, passed);
}

struct literals product_of(struct netlist *netlist, const struct literals *a,
                           const struct literals *b, enum adder_make make) {
  struct literals sum = {0};
  for (size_t i = 0; i < a->count; i++)
    literals_push(&sum, and_of(netlist, a->items[i], b->items[0]));
  for (size_t row = 1; row < a->count; row++) {
    int32_t first = and_of(netlist, a->items[0], b->items[row]);
    int32_t carry = and_of(netlist, sum.items[row], first);
    sum.items[row] = xor_of(netlist, sum.items[row], first);
    for (size_t i = row + 1; i < a->count; i++)
      add_bits(netlist, &sum.items[i], and_of(netlist, a->items[i - row], b->items[row]), &carry,
               make);
  }
  return sum;
}

struct literals differences_of(struct netlist *netlist, const struct literals *a,
                               const struct literals *b) {
  struct literals differences = {0};
  for (size_t i = 0; i < a->count; i++)
    literals_push(&differences, xor_of(netlist, a->items[i], b->items[i]));
  return differences;
}

int32_t any_of(struct netlist *netlist, const struct literals *literals) {
  int32_t any = literals->items[0];
  for (size_t i = 1; i < literals->count; i++) any = or_of(netlist, any, literals->items[i]);
  return any;
}
