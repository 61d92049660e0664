/* Makes nodes, and changes their state and their definitions. */
#include "formula/formula.h"

static variable append_node(struct formula *formula) {
  struct memory *memory = &formula->engine.memory;
  if (formula->nodes.size == MAX_VARIABLES)
    watch__reach_limit(memory, "the variables are limited to 2^30 - 2");
  PUSH(memory, formula->signs, 0);
  PUSH(memory, formula->nodes, (struct node){0});
  return (variable)formula->nodes.size - 1;
}

variable watch__new_node(struct formula *formula, int32_t name) {
  variable node = formula->spare_nodes.size ? POP(formula->spare_nodes) : append_node(formula);
  formula->nodes.at[node] =
      (struct node){.name = name, .definition = NO_DEFINITION, .state = NODE_ASLEEP};
  if (node < formula->fixings.findings.size) formula->fixings.findings.at[node] = 0;
  return node;
}

variable watch__make_fresh(struct formula *formula, variable node) {
  assert(formula->nodes.at[node].state == NODE_ASLEEP && !definition_of(formula, node));
  formula->nodes.at[node].state = NODE_FRESH;
  PUSH(&formula->engine.memory, formula->fresh, node);
  return node;
}

variable watch__new_helper(struct formula *formula) {
  struct engine *engine = &formula->engine;
  return watch__new_node(formula, take_helper_name(&engine->proof, engine->options.proof_helpers));
}

void watch__start_formula(struct formula *formula) {
  watch__start_engine(&formula->engine);
  variable constant = append_node(formula);
  formula->nodes.at[constant] = (struct node){.definition = NO_DEFINITION, .state = NODE_AWAKE};
  PUSH(&formula->engine.memory, formula->owners, constant);
}

static void pass_hint_to_engine(struct engine *engine, const struct node *node) {
  engine->info[node->inner].hint = hint_of(node);
  if (node->hint) engine->phases.of[node->inner].saved = hint_of(node);
}

variable watch__give_variable(struct formula *formula, variable node) {
  assert(formula->nodes.at[node].state == NODE_ASLEEP);
  int32_t name = formula->nodes.at[node].name;
  variable var;
  if (formula->spare_variables.size) {
    var = POP(formula->spare_variables);
    watch__reuse_variable(&formula->engine, var, name);
    formula->owners.at[var] = node;
    formula->retired--;
  } else {
    var = watch__new_variable(&formula->engine, name);
    PUSH(&formula->engine.memory, formula->owners, node);
    formula->entered++;
  }
  formula->nodes.at[node].state = NODE_AWAKE;
  formula->nodes.at[node].inner = var;
  pass_hint_to_engine(&formula->engine, &formula->nodes.at[node]);
  return var;
}

void watch__hint(struct formula *formula, literal lit, bool hinted) {
  lit = representative(formula, lit);
  if (!variable_of(lit)) return;
  struct node *node = node_of(formula, lit);
  node->hint = hinted ? sign_set(lit) & BOTH_SIGNS : 0;
  if (node->state == NODE_AWAKE) pass_hint_to_engine(&formula->engine, node);
  formula->engine.phases.hinted |= hinted;
}

static void note_alias(struct formula *formula, literal lit) {
  if (UNLIKELY(formula->lists_aliases))
    PUSH(&formula->engine.memory, formula->new_aliases, variable_of(lit));
}

void watch__fix_node(struct formula *formula, literal unit) {
  assert(variable_of(unit) && node_of(formula, unit)->state != NODE_ALIAS);
  watch__undefine(formula, variable_of(unit));
  struct node *node = node_of(formula, unit);
  node->state = NODE_ALIAS;
  node->equal = negated_if(TRUE_LITERAL, is_negative(unit));
  note_alias(formula, unit);
  formula->held_constants += node->referenced;
  if (!node->referenced) PUSH(&formula->engine.memory, formula->fixed, variable_of(unit));
}

void watch__retire_variable(struct formula *formula, variable var) {
  assert(!is_assigned(&formula->engine.trail, positive(var)));
  assert(formula->nodes.at[formula->owners.at[var]].state != NODE_AWAKE);
  if (is_optional(&formula->engine.cones, var)) watch__leave_cones(&formula->engine, var);
  set_both_values(&formula->engine.trail, var, RETIRED);
  formula->retired++;
}

/* The one clause of more than two literals, if all the others have two; else an empty span. */
static struct span sole_long_clause(const literal *literals, size_t size) {
  struct span found = {literals, 0};
  for (size_t start = 0, end = 0; start < size; start = ++end) {
    while (literals[end] != NO_LITERAL) end++;
    if (end - start == 2) continue;
    if (end - start < 2 || found.size) return (struct span){literals, 0};
    found = (struct span){literals + start, (uint32_t)(end - start)};
  }
  return found;
}

/* Whether the clauses are `base` and, for each other literal of `base`, the binary clause of its
 * negation and that of `output`. */
static bool is_and_gate(const literal *literals, size_t size, struct span base, literal output) {
  enum { BINARY_WORDS = 3 }; /* with the NO_LITERAL that ends it */
  if (size != base.size + 1 + BINARY_WORDS * (size_t)(base.size - 1)) return false;
  size_t offset = 0; /* goes round the binary clauses, which mostly come in the order of `base` */
  for (uint32_t i = 0; i < base.size; i++) {
    if (base.at[i] == output) continue;
    bool found = false;
    for (uint32_t tries = 0; !found && tries < base.size - 1; tries++) {
      if (offset == size) offset = 0;
      if (literals + offset == base.at) offset = (offset + base.size + 1) % size;
      const literal *pair = literals + offset;
      found = (pair[0] == negated(output) && pair[1] == negated(base.at[i])) ||
              (pair[1] == negated(output) && pair[0] == negated(base.at[i]));
      offset += BINARY_WORDS;
    }
    if (!found) return false;
  }
  return true;
}

static struct definition *new_definition(struct formula *formula, variable node, size_t size) {
  word_vector *store = &formula->store;
  if (size >= MAX_DEFINITION_SIZE - store->size)
    watch__reach_limit(&formula->engine.memory,
                       "the store of definitions is limited to 2^31 words");
  RESERVE(&formula->engine.memory, *store, size + 1);
  formula->nodes.at[node].definition = (uint32_t)store->size;
  store->size += size + 1;
  struct definition *definition = definition_of(formula, node);
  *definition = (struct definition){.size = size & MAX_DEFINITION_SIZE};
  return definition;
}

void watch__define(struct formula *formula, variable node, const literal *literals, size_t size) {
  assert(node && formula->nodes.at[node].state != NODE_ALIAS);
  assert(!size || literals[size - 1] == NO_LITERAL);
  enum { MAX_AND_INPUTS = 64 }; /* matching its clauses can take quadratic time */
  watch__undefine(formula, node);
  formula->nodes.at[node].hashed = false;
  if (!size) return;
  for (size_t i = 0; i < size; i++) {
    if (literals[i] != NO_LITERAL && variable_of(literals[i]) != node)
      node_of(formula, literals[i])->referenced = true;
    spend_on_item(&formula->engine, i);
  }
  struct span base = sole_long_clause(literals, size);
  literal output = NO_LITERAL;
  for (uint32_t i = 0; i < base.size; i++)
    if (variable_of(base.at[i]) == node) output = base.at[i];
  if (base.size && base.size <= MAX_AND_INPUTS + 1 && is_and_gate(literals, size, base, output)) {
    struct definition *gate = new_definition(formula, node, base.size);
    gate->is_and = true;
    gate->literals[0] = output;
    for (uint32_t i = 0, count = 1; i < base.size; i++)
      if (base.at[i] != output) gate->literals[count++] = negated(base.at[i]);
  } else {
    struct definition *definition = new_definition(formula, node, size);
    for (size_t i = 0; i < size; i++) {
      definition->literals[i] = literals[i];
      spend_on_item(&formula->engine, i);
    }
  }
}

void watch__undefine(struct formula *formula, variable node) {
  watch__count_uses(formula, node, false);
  formula->nodes.at[node].definition = NO_DEFINITION;
  formula->nodes.at[node].planned = false;
}

void watch__tidy_definitions(struct formula *formula) {
  struct engine *engine = &formula->engine;
  if (formula->store.size <= 2 * (formula->tidy_words + formula->nodes.size)) return;
  word_vector store = {0};
  for (variable number = 0; number < formula->nodes.size; number++) {
    struct node *node = &formula->nodes.at[number];
    const struct definition *definition = definition_of(formula, number);
    if (!definition) continue;
    const uint32_t *words = formula->store.at + node->definition;
    node->definition = (uint32_t)store.size;
    watch__append(&engine->memory, &store, words, definition->size + (size_t)1);
    spend_ticks(engine, 1);
  }
  watch__move_words(&engine->memory, &formula->store, &store);
  formula->tidy_words = formula->store.size;
}

static void add_users(struct node *node, int change) {
  if (node->users == UINT16_MAX) return;
  int users = node->users + change;
  node->users = (uint16_t)(users < 0 ? 0 : min32((uint32_t)users, UINT16_MAX));
}

void watch__count_uses(struct formula *formula, variable node, bool counted) {
  const struct definition *definition = definition_of(formula, node);
  if (!definition || formula->nodes.at[node].counted == counted) return;
  formula->nodes.at[node].counted = counted;
  for (uint32_t i = 0; i < definition->size; i++) {
    literal lit = definition->literals[i];
    spend_on_item(&formula->engine, i);
    if (lit == NO_LITERAL || variable_of(lit) == node) continue;
    add_users(node_of(formula, representative(formula, lit)), counted ? 1 : -1);
  }
}

void watch__write_node(struct formula *formula, literal lit) {
  struct proof *proof = &formula->engine.proof;
  write_literal(proof, named_literal(proof, node_of(formula, lit)->name, is_negative(lit)));
}

void watch__prove_nodes(struct formula *formula, const literal *literals, size_t size) {
  struct proof *proof = &formula->engine.proof;
  if (!is_proving(proof)) return;
  watch__begin_step(proof, STEP_ADD);
  for (size_t i = 0; i < size; i++)
    if (literals[i] != FALSE_LITERAL) watch__write_node(formula, literals[i]);
  watch__end_step(proof);
}

static void prove_implication(struct formula *formula, literal from, literal to) {
  const literal clause[] = {negated(from), to};
  if (from != FALSE_LITERAL && to != TRUE_LITERAL) watch__prove_nodes(formula, clause, 2);
}

void watch__alias(struct formula *formula, literal lit, literal equal) {
  assert(node_of(formula, lit)->state != NODE_ALIAS);
  assert(variable_of(lit) != variable_of(equal));
  prove_implication(formula, lit, equal);
  prove_implication(formula, equal, lit);
  watch__undefine(formula, variable_of(lit));
  struct node *node = node_of(formula, lit);
  node->state = NODE_ALIAS;
  node->equal = negated_if(equal, is_negative(lit));
  note_alias(formula, lit);
  node_of(formula, equal)->referenced = true;
  node_of(formula, equal)->lasting |= node->lasting;
  add_users(node_of(formula, equal), node->users);
  if (node->hint && !node_of(formula, equal)->hint)
    watch__hint(formula, literal_with_phase(variable_of(lit), hint_of(node)), true);
}
