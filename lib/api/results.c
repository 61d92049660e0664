/* Reads the model and the core of the last solve. */
#include "api/solver.h"

static bool is_askable(watch_solver *solver, int32_t lit) {
  if (UNLIKELY(!solver)) return false;
  if (UNLIKELY(lit == INT32_MIN))
    watch_report(solver, WATCH_ERROR_LITERAL, "INT32_MIN is not a literal");
  if (UNLIKELY(lit == 0)) watch_report(solver, WATCH_ERROR_VALUE, "0 is not a literal");
  return lit && lit != INT32_MIN;
}

static int32_t signed_name(int32_t lit, bool positive_holds) {
  return positive_holds ? (int32_t)name_of(lit) : -(int32_t)name_of(lit);
}

int32_t watch_true_literal(watch_solver *solver, int32_t lit) {
  variable node = find_name(&solver->names, name_of(lit));
  return signed_name(lit, node != UNNAMED &&
                              watch_evaluate(&solver->formula, positive(node)) == IS_TRUE);
}

static void evaluate(watch_solver *solver, void *argument) {
  int32_t *lit = argument;
  *lit = watch_true_literal(solver, *lit);
}

int32_t watch_value(watch_solver *solver, int32_t lit) {
  if (!is_askable(solver, lit)) return 0;
  if (solver->answer != WATCH_SAT) {
    watch_report(solver, WATCH_ERROR_STATE, "there is no model: the last solve did not find one");
    return 0;
  }
  variable node = find_name(&solver->names, name_of(lit));
  truth value = node == UNNAMED ? IS_FALSE : watch_known_value(&solver->formula, positive(node));
  if (value != UNASSIGNED) return signed_name(lit, value == IS_TRUE);
  watch_guarded(solver, evaluate, &lit);
  return solver->answer == WATCH_SAT ? lit : 0;
}

/* The constant's node stands in for one that was never made: it is never assumed. */
static const struct node *find_node(const watch_solver *solver, int32_t lit) {
  return &solver->formula.nodes.at[find_name(&solver->names, name_of(lit))];
}

static bool has_sign(unsigned signs, int32_t lit) {
  return signs & sign_bit(negated_if(TRUE_LITERAL, lit < 0));
}

bool watch_failed(watch_solver *solver, int32_t lit) {
  if (!is_askable(solver, lit)) return false;
  if (solver->answer == WATCH_UNSAT) return has_sign(find_node(solver, lit)->failed, lit);
  watch_report(solver, WATCH_ERROR_STATE, "there is no core: the last solve did not refute");
  return false;
}

bool watch_assumed(watch_solver *solver, int32_t lit) {
  return is_askable(solver, lit) && !solver->solving &&
         has_sign(find_node(solver, lit)->assumed, lit);
}
