/* Reads the model and the core (the failed assumptions) of the last solve. */
#include "api/solver.h"

bool watch__is_askable(watch_solver *solver, int32_t lit) {
  if (UNLIKELY(!solver)) return false;
  if (UNLIKELY(lit == INT32_MIN))
    watch__report(solver, WATCH_ERROR_LITERAL, "INT32_MIN is not a literal");
  if (UNLIKELY(lit == 0)) watch__report(solver, WATCH_ERROR_VALUE, "0 is not a literal");
  return lit && lit != INT32_MIN;
}

static int32_t signed_name(int32_t lit, bool positive_holds) {
  return positive_holds ? (int32_t)name_of(lit) : -(int32_t)name_of(lit);
}

/* The node literal that the positive literal of a name with this entry stands for. */
static literal literal_of_entry(uint32_t entry) {
  if (is_node(entry)) return positive(entry);
  return entry == ALWAYS_TRUE || entry == RELEASED_TRUE ? TRUE_LITERAL : FALSE_LITERAL;
}

/* A released variable reads as one that was never mentioned. */
static uint32_t find_entry(const watch_solver *solver, int32_t lit) {
  uint32_t entry = find_name(&solver->names, name_of(lit));
  return is_released(entry) ? UNNAMED : entry;
}

literal watch__find_literal(const watch_solver *solver, int32_t lit) {
  return negated_if(literal_of_entry(find_entry(solver, lit)), lit < 0);
}

static bool best_model_has(const watch_solver *solver, literal lit) {
  lit = representative(&solver->problem.formula, lit);
  variable node = variable_of(lit);
  return (node < solver->best.size && solver->best.at[node]) != is_negative(lit);
}

bool watch__model_has(watch_solver *solver, literal lit) {
  return solver->best.size ? best_model_has(solver, lit)
                           : watch__holds(formula_of(solver), &solver->flips, lit);
}

bool watch__entry_holds(watch_solver *solver, uint32_t entry) {
  return watch__model_has(solver, literal_of_entry(entry));
}

bool watch__check_model(watch_solver *solver) {
  if (solver->answer == WATCH_SAT) return true;
  watch__report(solver, WATCH_ERROR_STATE, "there is no model: the last solve did not find one");
  return false;
}

static void evaluate(watch_solver *solver, void *argument) {
  int32_t *lit = argument;
  *lit = signed_name(*lit, watch__entry_holds(solver, find_entry(solver, *lit)));
}

int32_t watch_value(watch_solver *solver, int32_t lit) {
  if (!watch__is_askable(solver, lit) || !watch__check_model(solver)) return 0;
  truth value = watch__known_value(formula_of(solver), literal_of_entry(find_entry(solver, lit)));
  if (value != UNASSIGNED && !solver->best.size && !solver->flips.flipped.size)
    return signed_name(lit, value == IS_TRUE);
  watch__guarded(solver, evaluate, &lit);
  return solver->answer == WATCH_SAT ? lit : 0;
}

/* A solve under way has its nodes half changed, and so has one that ran out of memory. */
static bool is_at_rest(watch_solver *solver) {
  if (solver->solving) watch__report(solver, WATCH_ERROR_STATE, "a callback may not ask this");
  return !solver->solving && solver->error != WATCH_ERROR_MEMORY;
}

static void find_fixed(watch_solver *solver, void *argument) {
  int32_t *lit = argument;
  truth value = watch__fixed_value(formula_of(solver), literal_of_entry(find_entry(solver, *lit)));
  *lit = value == UNASSIGNED ? 0 : signed_name(*lit, value == IS_TRUE);
}

int32_t watch_fixed(watch_solver *solver, int32_t lit) {
  if (!watch__is_askable(solver, lit) || !is_at_rest(solver) || find_entry(solver, lit) == UNNAMED)
    return 0;
  watch__guarded(solver, find_fixed, &lit);
  return solver->error == WATCH_ERROR_MEMORY ? 0 : lit;
}

/* A variable without a node gets the constant's, which is never assumed. */
static const struct node *find_node(const watch_solver *solver, int32_t lit) {
  return node_of(&solver->problem.formula, literal_of_entry(find_entry(solver, lit)));
}

static bool has_sign(unsigned signs, int32_t lit) {
  return signs & sign_set(negated_if(TRUE_LITERAL, lit < 0));
}

bool watch__check_core(watch_solver *solver) {
  if (solver->answer == WATCH_UNSAT && !solver->solving) return true;
  watch__report(solver, WATCH_ERROR_STATE, "there is no core: the last solve did not refute");
  return false;
}

bool watch_failed(watch_solver *solver, int32_t lit) {
  return watch__is_askable(solver, lit) && watch__check_core(solver) &&
         has_sign(find_node(solver, lit)->failed, lit);
}

bool watch_temporary_failed(watch_solver *solver) {
  return solver && watch__check_core(solver) &&
         node_of(formula_of(solver), solver->last_guard)->failed;
}

bool watch_assumed(watch_solver *solver, int32_t lit) {
  return watch__is_askable(solver, lit) && is_at_rest(solver) &&
         has_sign(find_node(solver, lit)->assumed, lit);
}

bool watch_frozen(watch_solver *solver, int32_t lit) {
  return watch__is_askable(solver, lit) && is_at_rest(solver) &&
         is_frozen_node(formula_of(solver), variable_of(watch__find_literal(solver, lit)));
}
