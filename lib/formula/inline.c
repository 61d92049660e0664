/* Inlining: a sleeping and-gate that only one other reads is folded into that one as it wakes, and
 * never gets a variable. Trees of two-input gates so become wide gates, multiplexers and exclusive
 * ors, with fewer clauses than their parts. It is variable elimination that needs no undoing: the
 * folded gate keeps its definition, and can still wake by itself.
 *
 * Planning goes bottom-up along with hashing, and only estimates sizes. The clauses are made on
 * waking, by distribution, and each follows from the gates' own by propagation. */
#include "formula/formula.h"

/* The limits of a shape are those of its fields, when it is packed into one word. */
enum { COUNT_BITS = 5, LITERAL_BITS = 8, LITERALS_SHIFT = 16 };
enum {
  MAX_LEAVES = (1 << COUNT_BITS) - 1,
  MAX_CLAUSES = (1 << COUNT_BITS) - 1,
  MAX_LITERALS = (1 << LITERAL_BITS) - 1
};

/* What a plan is charged for a clause and for a gate that keeps its variable, in literals. */
enum { CLAUSE_COST = 2, VARIABLE_COST = 4 };

/* The size that a gate would have with its plan carried out. The leaves are the inputs that remain.
 * Index 0 is about the clauses that a literal implies, index 1 about those of its negation. */
struct shape {
  uint32_t leaves, clauses[2], literals[2];
};

static const struct shape leaf_shape = {1, {1, 1}, {1, 1}};

static uint32_t pack(struct shape shape) {
  assert(shape.leaves <= MAX_LEAVES);
  return shape.leaves | shape.clauses[0] << COUNT_BITS | shape.clauses[1] << 2 * COUNT_BITS |
         shape.literals[0] << LITERALS_SHIFT | shape.literals[1] << (LITERALS_SHIFT + LITERAL_BITS);
}

static struct shape unpack(uint32_t packed, bool flip) {
  struct shape shape = {.leaves = packed & MAX_LEAVES};
  for (unsigned sign = 0; sign < 2; sign++) {
    shape.clauses[sign ^ flip] = packed >> COUNT_BITS * (1 + sign) & MAX_CLAUSES;
    shape.literals[sign ^ flip] = packed >> (LITERALS_SHIFT + LITERAL_BITS * sign) & MAX_LITERALS;
  }
  return shape;
}

/* A conjunction implies the clauses of both inputs, and its negation one for each pair. */
static struct shape conjoin(struct shape a, struct shape b) {
  return (struct shape){
      a.leaves + b.leaves,
      {a.clauses[0] + b.clauses[0], a.clauses[1] * b.clauses[1]},
      {a.literals[0] + b.literals[0], a.literals[1] * b.clauses[1] + b.literals[1] * a.clauses[1]}};
}

static bool fits(struct shape shape) {
  return shape.leaves <= MAX_LEAVES && max32(shape.clauses[0], shape.clauses[1]) <= MAX_CLAUSES &&
         max32(shape.literals[0], shape.literals[1]) <= MAX_LITERALS;
}

static uint32_t cost(struct shape shape) {
  return CLAUSE_COST * (shape.clauses[0] + shape.clauses[1]) + shape.literals[0] +
         shape.literals[1] + VARIABLE_COST;
}

/* The gate of a node literal that is no alias, if it is planned and has no second reader. */
static const struct definition *foldable_gate(const struct formula *formula, literal lit) {
  const struct node *node = node_of(formula, lit);
  return node->state == NODE_ASLEEP && node->planned && node->users <= 1
             ? definition_of(formula, variable_of(lit))
             : NULL;
}

void watch__plan_inlining(struct formula *formula, variable node) {
  const struct definition *gate = definition_of(formula, node);
  if (!gate || !gate->is_and || gate->size != 3) return;
  literal inputs[2];
  struct shape shapes[2] = {leaf_shape, leaf_shape};
  unsigned foldable = 0; /* a bit for each input, as in the choices below */
  for (unsigned i = 0; i < 2; i++) {
    inputs[i] = representative(formula, gate->literals[1 + i]);
    const struct definition *below = foldable_gate(formula, inputs[i]);
    if (!below || (node_of(formula, inputs[i])->inlined)) continue;
    shapes[i] = unpack(node_of(formula, inputs[i])->shape, inputs[i] != below->literals[0]);
    foldable |= 1U << i;
  }
  unsigned best = 0;
  uint32_t least = UINT32_MAX;
  for (unsigned choice = 0; choice < 4; choice++) {
    if (choice & ~foldable) continue;
    struct shape shape =
        conjoin(choice & 1 ? shapes[0] : leaf_shape, choice & 2 ? shapes[1] : leaf_shape);
    uint32_t total =
        cost(shape) + (choice & 1 ? 0 : cost(shapes[0])) + (choice & 2 ? 0 : cost(shapes[1]));
    if (!fits(shape) || total > least) continue;
    best = choice;
    least = total;
    formula->nodes.at[node].shape = pack(shape);
  }
  formula->nodes.at[node].planned = true;
  formula->nodes.at[node].folds = best & 3;
}

/* A clause over the leaves has bit 2i for the positive literal of leaf i, and the next for its
 * negation. The clauses form a stack, with those of the subtrees in hand on top. */
struct tree {
  struct formula *formula;
  variable leaves[MAX_LEAVES];
  uint32_t leaf_count, size;
  uint64_t clauses[(MAX_LEAVES + 2) * MAX_CLAUSES];
};

#define POSITIVE_BITS UINT64_C(0x5555555555555555)

static uint64_t complement(uint64_t clause) {
  return (clause & POSITIVE_BITS) << 1 | (clause >> 1 & POSITIVE_BITS);
}

static void push_leaf(struct tree *tree, literal lit) {
  uint32_t leaf = 0;
  while (leaf < tree->leaf_count && tree->leaves[leaf] != variable_of(lit)) leaf++;
  if (leaf == tree->leaf_count) tree->leaves[tree->leaf_count++] = variable_of(lit);
  tree->clauses[tree->size++] = UINT64_C(1) << negated_if(positive(leaf), is_negative(lit));
}

/* Replaces the two topmost sets of clauses by those of their disjunction. */
static void distribute(struct tree *tree, uint32_t first, uint32_t second) {
  uint32_t end = tree->size;
  for (uint32_t i = first; i < second; i++) {
    for (uint32_t j = second; j < end; j++) {
      uint64_t clause = tree->clauses[i] | tree->clauses[j];
      if (!(clause & complement(clause))) tree->clauses[tree->size++] = clause;
    }
  }
  for (uint32_t i = end; i < tree->size; i++) tree->clauses[first + i - end] = tree->clauses[i];
  tree->size -= end - first;
}

/* Pushes the clauses that a literal of a planned gate implies. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than the tree has leaves */
static void push_gate(struct tree *tree, literal lit) {
  struct formula *formula = tree->formula;
  const struct definition *gate = definition_of(formula, variable_of(lit));
  bool is_false = lit != gate->literals[0];
  uint32_t starts[2];
  for (unsigned i = 0; i < 2; i++) {
    literal input = negated_if(gate->literals[1 + i], is_false);
    starts[i] = tree->size;
    if (node_of(formula, lit)->folds >> i & 1 && foldable_gate(formula, input))
      push_gate(tree, input);
    else
      push_leaf(tree, representative(formula, input));
  }
  if (is_false) distribute(tree, starts[0], starts[1]);
}

/* A clause that merely follows from two others stays: it propagates where they do not. */
static bool is_subsumed(const struct tree *tree, uint32_t index) {
  for (uint32_t i = 0; i < tree->size; i++)
    if (i != index && !(tree->clauses[i] & ~tree->clauses[index])) return true;
  return false;
}

static void write_clauses(struct tree *tree, literal output) {
  literal_vector *clauses = &tree->formula->clauses;
  tree->size = 0;
  push_gate(tree, output);
  for (uint32_t i = tree->size; i--;)
    if (is_subsumed(tree, i)) tree->clauses[i] = tree->clauses[--tree->size];
  RESERVE(&tree->formula->engine.memory, *clauses, MAX_LITERALS + 2 * (size_t)MAX_CLAUSES);
  for (uint32_t i = 0; i < tree->size; i++) {
    clauses->at[clauses->size++] = negated(output);
    for (uint64_t rest = tree->clauses[i]; rest; rest ^= UINT64_C(1) << highest_bit(rest)) {
      literal bit = highest_bit(rest);
      clauses->at[clauses->size++] =
          negated_if(positive(tree->leaves[variable_of(bit)]), is_negative(bit));
    }
    clauses->at[clauses->size++] = NO_LITERAL;
  }
}

/* Notes what has been inlined into the node, and stops counting those gates as users. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than the tree has leaves */
static void note_inlined(struct formula *formula, variable node) {
  const struct definition *gate = definition_of(formula, node);
  bool is_news = false;
  for (unsigned i = 0; i < 2; i++) {
    literal input = gate->literals[1 + i];
    if (!(formula->nodes.at[node].folds >> i & 1) || !foldable_gate(formula, input)) continue;
    note_inlined(formula, variable_of(input));
    is_news |= !node_of(formula, input)->inlined;
    node_of(formula, input)->inlined = true;
    formula->engine.stats.inlined_gates++;
    formula->engine.stats.ticks += 2;
  }
  watch__count_uses(formula, node, false);
  if (!is_news) return;
  struct hashed_gate reader = {gate->literals[1], gate->literals[2], gate->literals[0]};
  PUSH(&formula->engine.memory, formula->inlining.readers, reader);
  formula->nodes.at[node].referenced = true;
}

void watch__inline(struct formula *formula, variable node) {
  assert(formula->nodes.at[node].state == NODE_ASLEEP);
  if (!formula->nodes.at[node].planned || !formula->nodes.at[node].folds) return;
  struct tree tree;
  tree.formula = formula;
  tree.leaf_count = 0;
  formula->clauses.size = 0;
  write_clauses(&tree, positive(node));
  write_clauses(&tree, negated(positive(node)));
  note_inlined(formula, node);
  watch__define(formula, node, formula->clauses.at, formula->clauses.size);
  formula->nodes.at[node].hashed = true;
}
