/* Gathers the layers below one, and marks what they depend on. */
#include "watchmc/proof/scope.h"

#include "common/memory.h"

#include <stdlib.h>
#include <string.h>

static void take_in(struct scope *scope, const struct layer *layer) {
  const struct literals *claims = &layer->claims;
  if (layer->kind != LAYER_EQUALITIES) {
    literals_append(layer->kind == LAYER_LEMMAS ? &scope->lemmas : &scope->properties,
                    claims->items, claims->count);
    return;
  }
  for (size_t pair = 0; pair < claims->count; pair += 2)
    scope->aliases[literal_node(claims->items[pair])] = claims->items[pair + 1];
  scope->lemmas.count = 0;
}

/* Marks all that the literals on a stack depend on, and empties it. */
static void mark(const struct scope *scope, struct literals *stack, bool *marked) {
  const struct circuit *model = scope->model;
  while (stack->count > 0) {
    uint32_t literal = stack->items[--stack->count], node = literal_node(literal);
    if (literal == CLAUSE_END || marked[node]) continue;
    marked[node] = true;
    if (scope_has_alias(scope, node)) {
      APPEND(stack, scope->aliases[node]);
    } else if (node >= circuit_first_gate(model)) {
      APPEND(stack, circuit_gate(model, node)->left);
      APPEND(stack, circuit_gate(model, node)->right);
    } else if (node >= circuit_first_latch(model)) {
      APPEND(stack, circuit_latch(model, node)->next);
    }
  }
}

void scope_start(struct scope *scope, const struct proof *proof, size_t layer) {
  const struct circuit *model = proof->model;
  size_t nodes = circuit_nodes(model);
  *scope = (struct scope){.model = model,
                          .layer = &proof->layers.items[layer],
                          .aliases = allocate_zeroed(nodes, sizeof *scope->aliases),
                          .influences = allocate_zeroed(nodes, sizeof(bool)),
                          .needed = allocate_zeroed(nodes, sizeof(bool))};
  for (size_t node = 0; node < nodes; node++) scope->aliases[node] = literal_of(node);
  for (size_t below = 0; below < layer; below++) take_in(scope, &proof->layers.items[below]);

  struct literals stack = {0};
  literals_copy(&stack, &scope->layer->claims);
  for (size_t index = 0; index < model->constraints.count; index++)
    APPEND(&stack, model->constraints.items[index].literal);
  mark(scope, &stack, scope->influences);
  memcpy(scope->needed, scope->influences, nodes * sizeof(bool));
  literals_append(&stack, scope->lemmas.items, scope->lemmas.count);
  literals_append(&stack, scope->properties.items, scope->properties.count);
  mark(scope, &stack, scope->needed);
  free(stack.items);
}

void scope_release(struct scope *scope) {
  free(scope->aliases);
  free(scope->lemmas.items);
  free(scope->properties.items);
  free(scope->influences);
  free(scope->needed);
}
