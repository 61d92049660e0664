/* Structural hashing (strashing) of sleeping and-gates, just before they wake. It is done that late
 * so that it sees all the constants and equivalences that the search has found below them. */
#include "formula/formula.h"

enum { FIRST_GATE_SLOTS = 64 };

static struct hashed_gate *find_gate_slot(const struct gate_table *table, literal left,
                                          literal right) {
  uint32_t mask = table->capacity - 1;
  for (uint32_t i = hash64((uint64_t)left << 32 | right) & mask;; i = (i + 1) & mask) {
    struct hashed_gate *slot = &table->slots[i];
    if (!slot->left || (slot->left == left && slot->right == right)) return slot;
  }
}

static void rehash_gates(struct memory *memory, struct gate_table *table, uint32_t capacity) {
  struct hashed_gate *old = NULL;
  uint32_t old_capacity = table->capacity;
  watch__hand_over(memory, &old, &table->slots);
  table->capacity = capacity;
  ALLOCATE_ZEROED(memory, table->slots, table->capacity);
  for (uint32_t i = 0; i < old_capacity; i++)
    if (old[i].left) *find_gate_slot(table, old[i].left, old[i].right) = old[i];
  DEALLOCATE(memory, old);
}

static bool is_constant_node(const struct formula *formula, literal lit) {
  return !variable_of(representative(formula, lit));
}

void watch__drop_constant_gates(struct formula *formula) {
  struct gate_table *table = &formula->gates;
  for (struct hashed_gate *slot = table->slots;
       table->size && slot != table->slots + table->capacity; slot++) {
    if (!slot->left) continue;
    slot->output = representative(formula, slot->output);
    node_of(formula, slot->output)->referenced = true;
    if (!is_constant_node(formula, slot->left) && !is_constant_node(formula, slot->right)) continue;
    slot->left = 0;
    table->size--;
  }
  if (table->capacity) rehash_gates(&formula->engine.memory, table, table->capacity);
}

/* The output of the first gate with these inputs, which is `output` if there was none. */
static literal intern_gate(struct formula *formula, literal a, literal b, literal output) {
  assert(variable_of(a) && variable_of(b) && variable_of(a) != variable_of(b));
  struct gate_table *table = &formula->gates;
  if (table->size >= table->capacity / 4 * 3)
    rehash_gates(&formula->engine.memory, table, max32(2 * table->capacity, FIRST_GATE_SLOTS));
  struct hashed_gate gate = {min32(a, b), max32(a, b), output};
  struct hashed_gate *slot = find_gate_slot(table, gate.left, gate.right);
  if (slot->left) return representative(formula, slot->output);
  node_of(formula, output)->referenced = true;
  *slot = gate;
  table->size++;
  return output;
}

/* Rewrites the inputs to their representatives, without repeats or constants. Returns false if the
 * gate can never be true. */
static bool reduce_inputs(struct formula *formula, struct definition *gate) {
  literal *literals = gate->literals;
  uint32_t size = 1;
  for (uint32_t i = 1; i < gate->size; i++) {
    literal input = representative(formula, literals[i]);
    if (input == FALSE_LITERAL) return false;
    bool needed = input != TRUE_LITERAL;
    for (uint32_t j = 1; j < size; j++) {
      if (literals[j] == negated(input)) return false;
      needed &= literals[j] != input;
    }
    if (needed) literals[size++] = input;
  }
  gate->size = size & MAX_DEFINITION_SIZE;
  return true;
}

static literal simplest_equal(struct formula *formula, struct definition *gate) {
  const literal *literals = gate->literals;
  if (!reduce_inputs(formula, gate)) return FALSE_LITERAL;
  if (gate->size == 1) return TRUE_LITERAL;
  if (gate->size == 2) return literals[1];
  if (gate->size == 3) return intern_gate(formula, literals[1], literals[2], literals[0]);
  return literals[0];
}

static void hash_gate(struct formula *formula, struct definition *gate) {
  literal output = gate->literals[0];
  literal equal = simplest_equal(formula, gate);
  if (variable_of(equal) == variable_of(output)) return;
  formula->engine.stats.hashed_gates++;
  watch__alias(formula, output, equal);
}

static bool needs_hashing(const struct node *node) {
  return node->state == NODE_ASLEEP && node->definition != NO_DEFINITION && !node->hashed;
}

/* The next node below `visit` to hash first, or NO_VARIABLE. A false input settles an and-gate. */
static variable next_unhashed(struct formula *formula, struct visit *visit) {
  const struct definition *definition = definition_of(formula, visit->node);
  for (; visit->next < definition->size; visit->next++) {
    spend_on_item(&formula->engine, visit->next);
    if (definition->literals[visit->next] == NO_LITERAL) continue;
    literal lit = representative(formula, definition->literals[visit->next]);
    if (definition->is_and && lit == FALSE_LITERAL) break;
    if (variable_of(lit) != visit->node && needs_hashing(node_of(formula, lit)))
      return variable_of(lit);
  }
  return NO_VARIABLE;
}

void watch__go_on_hashing(struct formula *formula) {
  struct engine *engine = &formula->engine;
  struct descent *descent = &formula->descent;
  while (descent->stack.size && !must_stop(engine)) {
    variable below = next_unhashed(formula, &LAST(descent->stack));
    if (below != NO_VARIABLE) {
      PUSH(&engine->memory, descent->stack, ((struct visit){below, 0}));
      engine->stats.ticks++;
      continue;
    }
    variable done = POP(descent->stack).node;
    formula->nodes.at[done].hashed = true;
    struct definition *definition = definition_of(formula, done);
    if (definition->is_and && engine->options.hash) hash_gate(formula, definition);
    if (engine->options.inlining) watch__plan_inlining(formula, done);
    engine->stats.ticks += 3;
  }
}

void watch__hash_cone(struct formula *formula, variable node) {
  assert(!formula->descent.stack.size);
  if (!needs_hashing(&formula->nodes.at[node])) return;
  formula->descent.waking = false;
  PUSH(&formula->engine.memory, formula->descent.stack, ((struct visit){node, 0}));
  watch__go_on_hashing(formula);
}
