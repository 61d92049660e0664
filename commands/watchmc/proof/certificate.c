/* Turns a proof into a witness circuit, as the Hardware Model Checking Competition asks for: one
 * that has the model's inputs, latches and constraints, and a single property that is inductive
 * over one step and implies the model's.
 *
 * That property is the conjunction of all layers. A layer that needs more than one step gets a
 * history (after Yu, Biere and Heljanko): further latches that remember the last states and inputs,
 * of which the property says that they form a run, that the claims held in it, and that it began at
 * reset if it is shorter than the history can be.
 *
 * The only simple-path constraints that come here are between neighbouring steps. For them, the
 * history stands still in a step that leaves the state as it is. */
#include "watchmc/proof/scope.h"

#include "common/console.h"
#include "common/memory.h"
#include "formats/aiger_write.h"
#include "formats/builder.h"

#include <stdlib.h>

struct certificate {
  const struct circuit *model;
  struct circuit circuit;
  struct circuit_builder builder;
  uint32_t *present; /* by the model's node: its literal in the circuit */
  size_t used_latches;
};

/* One layer's history. It has a slot for each step that it remembers, the newest first. */
struct history {
  struct scope scope;
  struct literals inputs, latches; /* those of the model's that a slot has */
  size_t slots;
  bool skips_stutter;
};

/* ---- Formulas over one step, which is a table like `present` ---- */

static void conjoin(struct certificate *certificate, uint32_t *all, uint32_t literal) {
  *all = builder_and(&certificate->builder, *all, literal);
}

static uint32_t equal(struct certificate *certificate, uint32_t first, uint32_t second) {
  return literal_not(builder_xor(&certificate->builder, first, second));
}

static uint32_t clauses_hold(struct certificate *certificate, const uint32_t *step,
                             const struct literals *clauses) {
  uint32_t all = LITERAL_TRUE, none = LITERAL_TRUE;
  for (size_t index = 0; index < clauses->count; index++) {
    if (clauses->items[index] == CLAUSE_END) {
      conjoin(certificate, &all, literal_not(none));
      none = LITERAL_TRUE;
    } else {
      conjoin(certificate, &none, literal_not(literal_image(step, clauses->items[index])));
    }
  }
  return all;
}

static uint32_t claims_hold(struct certificate *certificate, const struct layer *layer) {
  const uint32_t *present = certificate->present, *claims = layer->claims.items;
  if (layer->kind != LAYER_EQUALITIES) return clauses_hold(certificate, present, &layer->claims);
  uint32_t all = LITERAL_TRUE;
  for (size_t pair = 0; pair < layer->claims.count; pair += 2)
    conjoin(certificate, &all,
            equal(certificate, literal_image(present, claims[pair]),
                  literal_image(present, claims[pair + 1])));
  return all;
}

/* All that the induction assumes of a step before its last. */
static uint32_t premises_hold(struct certificate *certificate, const struct scope *scope,
                              const uint32_t *step) {
  uint32_t all = clauses_hold(certificate, step, &scope->layer->claims);
  conjoin(certificate, &all, clauses_hold(certificate, step, &scope->lemmas));
  conjoin(certificate, &all, clauses_hold(certificate, step, &scope->properties));
  for (size_t index = 0; index < scope->model->constraints.count; index++)
    conjoin(certificate, &all, literal_image(step, scope->model->constraints.items[index].literal));
  return all;
}

static uint32_t is_reset(struct certificate *certificate, const struct history *history,
                         const uint32_t *step) {
  uint32_t all = LITERAL_TRUE;
  for (size_t index = 0; index < history->latches.count; index++) {
    uint32_t latch = history->latches.items[index];
    enum reset reset = circuit_latch(certificate->model, literal_node(latch))->reset;
    if (reset != RESET_FREE)
      conjoin(certificate, &all, literal_image(step, latch) ^ (reset == RESET_ZERO));
  }
  return all;
}

/* Whether one step leads to the state of another, which may be itself. */
static uint32_t leads_to(struct certificate *certificate, const struct history *history,
                         const uint32_t *from, const uint32_t *to) {
  uint32_t all = LITERAL_TRUE;
  for (size_t index = 0; index < history->latches.count; index++) {
    uint32_t latch = history->latches.items[index];
    conjoin(certificate, &all,
            equal(certificate, literal_image(from, circuit_next(certificate->model, latch)),
                  literal_image(to, latch)));
  }
  return all;
}

/* ---- Histories ---- */

/* The present step is one of those that the induction assumes, unless it stutters. */
static size_t slots_for(const struct layer *layer) {
  return layer->distinct.count > 0 || layer->depth == 0 ? layer->depth : layer->depth - 1;
}

static void history_start(struct history *history, const struct proof *proof, size_t index) {
  const struct layer *layer = &proof->layers.items[index];
  *history =
      (struct history){.slots = slots_for(layer), .skips_stutter = layer->distinct.count > 0};
  scope_start(&history->scope, proof, index);
  for (size_t node = CIRCUIT_FIRST_INPUT; node < circuit_first_gate(proof->model); node++) {
    struct literals *list =
        node < circuit_first_latch(proof->model) ? &history->inputs : &history->latches;
    if (history->scope.needed[node] && !scope_has_alias(&history->scope, node))
      APPEND(list, literal_of(node));
  }
}

static void history_release(struct history *history) {
  scope_release(&history->scope);
  free(history->inputs.items);
  free(history->latches.items);
}

/* A new latch, which takes a value unless the history stands still. */
static uint32_t remember(struct certificate *certificate, uint32_t value, uint32_t stands_still) {
  struct signal *latch = &certificate->circuit.latches.items[certificate->used_latches++];
  latch->next = builder_choose(&certificate->builder, stands_still, latch->literal, value);
  return latch->literal;
}

/* Makes the slot that follows the step `newer`. */
static uint32_t *add_slot(struct certificate *certificate, const struct history *history,
                          const uint32_t *newer, uint32_t stands_still) {
  const struct scope *scope = &history->scope;
  const struct circuit *model = certificate->model;
  uint32_t *slot = allocate_zeroed(circuit_nodes(model), sizeof *slot);
  for (size_t node = CIRCUIT_FIRST_INPUT; node < circuit_nodes(model); node++) {
    if (!scope->needed[node]) continue;
    if (scope_has_alias(scope, node))
      slot[node] = literal_image(slot, scope->aliases[node]);
    else if (node < circuit_first_gate(model))
      slot[node] = remember(certificate, newer[node], stands_still);
    else
      slot[node] =
          builder_and(&certificate->builder, literal_image(slot, circuit_gate(model, node)->left),
                      literal_image(slot, circuit_gate(model, node)->right));
  }
  return slot;
}

/* Makes the slots, and returns what the property says of them. */
static uint32_t add_history(struct certificate *certificate, const struct history *history) {
  uint32_t *newer = certificate->present, newer_filled = LITERAL_TRUE, all = LITERAL_TRUE;
  uint32_t stands_still =
      history->skips_stutter ? leads_to(certificate, history, newer, newer) : LITERAL_FALSE;
  for (size_t count = 0; count < history->slots; count++) {
    uint32_t *slot = add_slot(certificate, history, newer, stands_still);
    uint32_t filled = remember(certificate, newer_filled, stands_still);

    uint32_t if_filled = premises_hold(certificate, &history->scope, slot);
    conjoin(certificate, &if_filled, newer_filled);
    conjoin(certificate, &if_filled, leads_to(certificate, history, slot, newer));
    if (history->skips_stutter)
      conjoin(certificate, &if_filled, literal_not(leads_to(certificate, history, slot, slot)));
    uint32_t if_empty = builder_or(&certificate->builder, literal_not(newer_filled),
                                   is_reset(certificate, history, newer));
    conjoin(certificate, &all, builder_choose(&certificate->builder, filled, if_filled, if_empty));

    if (count > 0) free(newer);
    newer = slot;
    newer_filled = filled;
  }
  if (newer != certificate->present) free(newer);
  return all;
}

/* ---- The circuit ---- */

static uint64_t count_latches(const struct proof *proof) {
  uint64_t latches = proof->model->latches.count;
  for (size_t index = 0; index < proof->layers.count; index++) {
    if (slots_for(&proof->layers.items[index]) == 0) continue;
    struct history history;
    history_start(&history, proof, index);
    latches += (uint64_t)history.slots * (history.inputs.count + history.latches.count + 1);
    history_release(&history);
  }
  return latches;
}

/* A checker pairs inputs and latches with the model's by their positions. */
static void declare_signals(struct certificate *certificate, uint64_t latches) {
  const struct circuit *model = certificate->model;
  struct circuit *circuit = &certificate->circuit;
  while (circuit->inputs.count < model->declared_inputs)
    APPEND(&circuit->inputs, (struct signal){.literal = literal_of(circuit_nodes(circuit))});
  while (circuit->latches.count < latches)
    APPEND(&circuit->latches, (struct signal){.literal = literal_of(circuit_nodes(circuit))});
  for (size_t index = 0; index < model->inputs.count; index++)
    certificate->present[CIRCUIT_FIRST_INPUT + index] =
        literal_of(CIRCUIT_FIRST_INPUT + model->inputs.items[index].position);
  for (size_t index = 0; index < model->latches.count; index++)
    certificate->present[circuit_first_latch(model) + index] =
        literal_of(circuit_first_latch(circuit) + index);
}

static void copy_model(struct certificate *certificate) {
  const struct circuit *model = certificate->model;
  uint32_t *present = certificate->present;
  for (size_t index = 0; index < model->gates.count; index++) {
    const struct gate *gate = &model->gates.items[index];
    present[literal_node(gate->literal)] =
        builder_and(&certificate->builder, literal_image(present, gate->left),
                    literal_image(present, gate->right));
  }
  for (size_t index = 0; index < model->latches.count; index++) {
    struct signal *latch = &certificate->circuit.latches.items[certificate->used_latches++];
    latch->next = literal_image(present, model->latches.items[index].next);
    latch->reset = model->latches.items[index].reset;
  }
  for (size_t index = 0; index < model->constraints.count; index++)
    APPEND(&certificate->circuit.constraints,
           (struct signal){.literal =
                               literal_image(present, model->constraints.items[index].literal)});
}

void proof_write_certificate(const struct proof *proof, const char *path) {
  enum { MAX_SIGNALS = 1 << 26 };
  uint64_t latches = count_latches(proof);
  if (proof->model->declared_inputs + latches > MAX_SIGNALS)
    console_die("cannot write %s: it would have more than %d inputs and latches", path,
                MAX_SIGNALS);
  struct certificate certificate = {
      .model = proof->model,
      .present = allocate_zeroed(circuit_nodes(proof->model), sizeof(uint32_t))};
  certificate.builder.circuit = &certificate.circuit;
  declare_signals(&certificate, latches);
  copy_model(&certificate);

  uint32_t property = LITERAL_TRUE;
  for (size_t index = 0; index < proof->layers.count; index++) {
    conjoin(&certificate, &property, claims_hold(&certificate, &proof->layers.items[index]));
    if (slots_for(&proof->layers.items[index]) == 0) continue;
    struct history history;
    history_start(&history, proof, index);
    conjoin(&certificate, &property, add_history(&certificate, &history));
    history_release(&history);
  }
  APPEND(&certificate.circuit.bad_states, (struct signal){.literal = literal_not(property)});
  aiger_write(&certificate.circuit, path);

  builder_release(&certificate.builder);
  circuit_release(&certificate.circuit);
  free(certificate.present);
}
