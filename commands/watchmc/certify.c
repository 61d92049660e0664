/* An invariant is a proof if the reset states satisfy it and, wherever it and the constraints hold,
 * no property fails and it holds in the next state too.
 *
 * This encodes one step of the model as it was read, and shares no code with IC3, so that a mistake
 * in the cone, in its simplification or in the engine cannot vouch for itself. */
#include "watchmc/certify.h"

#include "common/solver.h"

#include <ipasir.h>

/* ---- Clauses ---- */

static int32_t encoded(uint32_t literal) {
  int32_t variable = (int32_t)literal_node(literal) + 1;
  return literal_negated(literal) ? -variable : variable;
}

/* The clause ends at its first 0. */
static void add_clause(void *solver, const int32_t *literals) {
  for (; *literals; literals++) ipasir_add(solver, *literals);
  ipasir_add(solver, 0);
}

static void add_step(void *solver, const struct circuit *model) {
  add_clause(solver, (int32_t[]){encoded(LITERAL_TRUE), 0});
  for (size_t index = 0; index < model->gates.count; index++) {
    const struct gate *gate = &model->gates.items[index];
    int32_t output = encoded(gate->literal);
    add_clause(solver, (int32_t[]){-output, encoded(gate->left), 0});
    add_clause(solver, (int32_t[]){-output, encoded(gate->right), 0});
    add_clause(solver, (int32_t[]){output, -encoded(gate->left), -encoded(gate->right), 0});
  }
  for (size_t index = 0; index < model->constraints.count; index++)
    add_clause(solver, (int32_t[]){encoded(model->constraints.items[index].literal), 0});
}

static void add_invariant(void *solver, const struct invariant *invariant) {
  for (size_t index = 0; index < invariant->count; index++) {
    uint32_t literal = invariant->items[index];
    ipasir_add(solver, literal == CLAUSE_END ? 0 : encoded(literal));
  }
}

/* ---- The three conditions ---- */

static bool holds_at_reset(const struct invariant *invariant, const struct circuit *model) {
  bool satisfied = false;
  for (size_t index = 0; index < invariant->count; index++) {
    uint32_t literal = invariant->items[index];
    if (literal == CLAUSE_END && !satisfied) return false;
    satisfied = literal != CLAUSE_END && (satisfied || circuit_resets_to(model, literal));
  }
  return true;
}

/* Both return UNSATISFIABLE if every query was, and else the first other result. */

static int find_failing_property(void *solver, const uint32_t *bad, size_t count) {
  int result = UNSATISFIABLE;
  for (size_t index = 0; index < count && result == UNSATISFIABLE; index++) {
    ipasir_assume(solver, encoded(bad[index]));
    result = ipasir_solve(solver);
  }
  return result;
}

static int find_step_out(void *solver, const struct invariant *invariant,
                         const struct circuit *model) {
  int result = UNSATISFIABLE;
  for (size_t index = 0; index < invariant->count && result == UNSATISFIABLE; index++) {
    uint32_t literal = invariant->items[index];
    if (literal == CLAUSE_END)
      result = ipasir_solve(solver);
    else
      ipasir_assume(solver, -encoded(circuit_next(model, literal)));
  }
  return result;
}

enum certificate certify(const struct invariant *invariant, const struct circuit *model,
                         const uint32_t *bad, size_t count, void *solver) {
  if (!holds_at_reset(invariant, model)) return CERTIFICATE_FAILS_AT_RESET;
  add_step(solver, model);
  add_invariant(solver, invariant);

  int result = find_failing_property(solver, bad, count);
  if (result == SATISFIABLE) return CERTIFICATE_ALLOWS_BAD_STATE;
  if (result == UNSATISFIABLE) result = find_step_out(solver, invariant, model);
  if (result == SATISFIABLE) return CERTIFICATE_NOT_INDUCTIVE;
  return result == UNSATISFIABLE ? CERTIFICATE_VALID : CERTIFICATE_UNCHECKED;
}
