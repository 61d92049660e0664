/* Encodes a circuit's steps on demand. The walk keeps its own stack, since a node can depend on a
 * chain through every earlier step. */
#include "watchmc/core/unroll.h"

#include "common/console.h"
#include "common/memory.h"

#include <ipasir.h>
#include <stdlib.h>
#include <string.h>

/* Variable 1 is fixed to true, so a constant can be assumed or added like any other literal. */
enum { NOT_ENCODED = 0, ALWAYS = 1, NEVER = -1 };

/* Set so that a tick takes about as long here as in a solver, and leaves as little memory
 * behind. */
enum { TICKS_PER_VARIABLE = 16, SLOTS_PER_TICK = 2 };

/* ---- Clauses ---- */

int32_t unrolling_new_variable(struct unrolling *unrolling) {
  if (unrolling->variables == INT32_MAX)
    console_die("the unrolled circuit needs more variables than IPASIR has");
  unrolling->ticks += TICKS_PER_VARIABLE;
  return ++unrolling->variables;
}

static void note_shown(struct unrolling *unrolling, int32_t literal) {
  if (abs(literal) > unrolling->largest_in_solver) unrolling->largest_in_solver = abs(literal);
}

void unrolling_add_clause(struct unrolling *unrolling, const int32_t *literals) {
  for (; *literals; literals++) ipasir_add(unrolling->solver, *literals);
  ipasir_add(unrolling->solver, 0);
}

static int32_t encode_and(struct unrolling *unrolling, int32_t left, int32_t right) {
  if (left == NEVER || right == NEVER || left == -right) return NEVER;
  if (left == ALWAYS || left == right) return right;
  if (right == ALWAYS) return left;
  int32_t gate = unrolling_new_variable(unrolling);
  unrolling_add_clause(unrolling, (int32_t[]){-gate, left, 0});
  unrolling_add_clause(unrolling, (int32_t[]){-gate, right, 0});
  unrolling_add_clause(unrolling, (int32_t[]){gate, -left, -right, 0});
  note_shown(unrolling, gate);
  return gate;
}

/* ---- The table of literals ---- */

static int32_t *slot(const struct unrolling *unrolling, size_t step, uint32_t node) {
  return &unrolling->literals[step * circuit_nodes(unrolling->circuit) + node];
}

static void add_step(struct unrolling *unrolling) {
  size_t row_bytes = circuit_nodes(unrolling->circuit) * sizeof(int32_t);
  size_t step = unrolling->steps++;
  unrolling->literals =
      reserve(unrolling->literals, &unrolling->step_capacity, unrolling->steps, row_bytes);
  memset(slot(unrolling, step, 0), NOT_ENCODED, row_bytes);
  *slot(unrolling, step, literal_node(LITERAL_FALSE)) = NEVER;
  unrolling->ticks += circuit_nodes(unrolling->circuit) / SLOTS_PER_TICK;
}

static int32_t look_up(const struct unrolling *unrolling, size_t step, uint32_t literal) {
  int32_t encoded = *slot(unrolling, step, literal_node(literal));
  return literal_negated(literal) ? -encoded : encoded;
}

/* ---- The walk ----
 * The try_ functions return NOT_ENCODED after they have put what they lack on the stack. */

static int32_t try_literal(struct unrolling *unrolling, size_t step, uint32_t literal) {
  int32_t encoded = look_up(unrolling, step, literal);
  struct instance instance = {step, literal_node(literal)};
  if (encoded == NOT_ENCODED) APPEND(&unrolling->waiting, instance);
  return encoded;
}

static int32_t try_gate(struct unrolling *unrolling, size_t step, const struct gate *gate) {
  /* If one operand is false so is the gate, and the other need not be encoded. */
  if (look_up(unrolling, step, gate->left) == NEVER) return NEVER;
  int32_t right = try_literal(unrolling, step, gate->right);
  if (right == NOT_ENCODED || right == NEVER) return right;
  int32_t left = try_literal(unrolling, step, gate->left);
  return left == NOT_ENCODED ? NOT_ENCODED : encode_and(unrolling, left, right);
}

static int32_t try_latch(struct unrolling *unrolling, size_t step, const struct signal *latch) {
  if (step > 0) return try_literal(unrolling, step - 1, latch->next);
  if (latch->reset == RESET_FREE || unrolling->from_any_state)
    return unrolling_new_variable(unrolling);
  return latch->reset == RESET_ONE ? ALWAYS : NEVER;
}

static int32_t try_guarded_latch(struct unrolling *unrolling, size_t step,
                                 const struct signal *latch) {
  int32_t value = try_latch(unrolling, step, latch);
  if (value == NOT_ENCODED || !unrolling->latch_guards || (step == 0 && latch->reset == RESET_FREE))
    return value;
  int32_t guard = unrolling->latch_guards[circuit_latch_index(unrolling->circuit, latch->literal)];
  int32_t copy = unrolling_new_variable(unrolling);
  unrolling_add_clause(unrolling, (int32_t[]){-guard, -copy, value, 0});
  unrolling_add_clause(unrolling, (int32_t[]){-guard, copy, -value, 0});
  note_shown(unrolling, copy);
  return copy;
}

static int32_t try_instance(struct unrolling *unrolling, struct instance instance) {
  const struct circuit *circuit = unrolling->circuit;
  if (instance.node >= circuit_first_gate(circuit))
    return try_gate(unrolling, instance.step, circuit_gate(circuit, instance.node));
  if (instance.node >= circuit_first_latch(circuit))
    return try_guarded_latch(unrolling, instance.step, circuit_latch(circuit, instance.node));
  return unrolling_new_variable(unrolling);
}

static void encode_waiting(struct unrolling *unrolling) {
  while (unrolling->waiting.count > 0) {
    struct instance instance = unrolling->waiting.items[unrolling->waiting.count - 1];
    int32_t encoded = try_instance(unrolling, instance);
    if (encoded == NOT_ENCODED) continue;
    *slot(unrolling, instance.step, instance.node) = encoded;
    unrolling->waiting.count--;
  }
}

/* ---- The interface ---- */

void unrolling_start(struct unrolling *unrolling, const struct circuit *circuit, void *solver) {
  *unrolling = (struct unrolling){
      .circuit = circuit, .solver = solver, .variables = ALWAYS, .largest_in_solver = ALWAYS};
  unrolling_add_clause(unrolling, (int32_t[]){ALWAYS, 0});
}

int32_t unrolling_encode(struct unrolling *unrolling, size_t step, uint32_t literal) {
  while (unrolling->steps <= step) add_step(unrolling);
  if (try_literal(unrolling, step, literal) == NOT_ENCODED) encode_waiting(unrolling);
  int32_t encoded = look_up(unrolling, step, literal);
  note_shown(unrolling, encoded);
  return encoded;
}

int32_t unrolling_encode_any(struct unrolling *unrolling, size_t step, const struct signal *signals,
                             size_t count) {
  int32_t none = ALWAYS;
  for (size_t index = 0; index < count; index++)
    none = encode_and(unrolling, none, -unrolling_encode(unrolling, step, signals[index].literal));
  return -none;
}

void unrolling_add_constraints(struct unrolling *unrolling, size_t step, int32_t guard) {
  const struct signals *constraints = &unrolling->circuit->constraints;
  for (size_t index = 0; index < constraints->count; index++) {
    int32_t holds = unrolling_encode(unrolling, step, constraints->items[index].literal);
    unrolling_add_clause(unrolling, (int32_t[]){holds, -guard, 0});
  }
}

uint64_t unrolling_take_ticks(struct unrolling *unrolling) {
  uint64_t ticks = unrolling->ticks;
  unrolling->ticks = 0;
  return ticks;
}

bool unrolling_has(const struct unrolling *unrolling, size_t step, uint32_t node) {
  return *slot(unrolling, step, node) != NOT_ENCODED;
}

/* IPASIR solvers differ on negative literals and on variables they have not seen, and may answer 0
 * for "either". This asks only what they agree on. */
bool unrolling_value(const struct unrolling *unrolling, size_t step, uint32_t node) {
  int32_t literal = *slot(unrolling, step, node);
  if (literal == NOT_ENCODED) return false;
  int32_t variable = abs(literal);
  bool is_true =
      variable <= unrolling->largest_in_solver && ipasir_val(unrolling->solver, variable) > 0;
  return is_true == (literal > 0);
}

void unrolling_read_trace(const struct unrolling *unrolling, size_t steps, struct trace *trace) {
  const struct circuit *circuit = unrolling->circuit;
  trace_start(trace, circuit, steps);
  for (size_t index = 0; index < circuit->latches.count; index++) {
    const struct signal *latch = &circuit->latches.items[index];
    if (latch->reset == RESET_FREE)
      trace->initial_state[index] = unrolling_value(unrolling, 0, literal_node(latch->literal));
  }
  for (size_t step = 0; step < steps; step++)
    for (size_t index = 0; index < circuit->inputs.count; index++)
      trace_inputs(trace, step)[index] =
          unrolling_value(unrolling, step, (uint32_t)(CIRCUIT_FIRST_INPUT + index));
}

void unrolling_release(struct unrolling *unrolling) {
  free(unrolling->literals);
  free(unrolling->waiting.items);
}
