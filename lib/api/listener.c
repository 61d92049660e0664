/* Tells the host of fixed literals, at each poll and at the end of a solve.
 *
 * A node becomes fixed in three ways: its variable is assigned at the root, it becomes an alias of
 * a constant, or it is an alias of a node that becomes fixed. The first two are read off the trail
 * and the formula's list of new aliases. For the third, other aliases wait in a list, which is gone
 * through only when a node that one of them follows has been fixed. */
#include "api/solver.h"

void watch_set_fixed_callback(watch_solver *solver, void *context,
                              void (*fixed)(void *context, int32_t lit)) {
  if (!solver) return;
  solver->listener.call = fixed;
  solver->listener.context = context;
  solver->listener.is_new = true;
  formula_of(solver)->lists_aliases = false;
}

/* The callback may have set another, which starts from the beginning. */
static void tell_literal(watch_solver *solver, int32_t lit) {
  const struct listener *listener = &solver->listener;
  if (lit && !listener->is_new && !solver->broken) listener->call(listener->context, lit);
}

/* Returns whether it is fixed. If not, its representative is followed from now on. */
static bool tell_if_fixed(watch_solver *solver, variable number) {
  struct formula *formula = formula_of(solver);
  literal equal = representative(formula, positive(number));
  if (variable_of(equal)) {
    node_of(formula, equal)->followed = true;
    return false;
  }
  if (!formula->nodes.at[number].told)
    tell_literal(solver, callers_literal(solver, negated_if(positive(number), is_negative(equal))));
  formula->nodes.at[number].told = true;
  return true;
}

static void start_listening(watch_solver *solver) {
  struct formula *formula = formula_of(solver);
  struct listener *listener = &solver->listener;
  listener->is_new = false;
  listener->root_told = 1;
  listener->waiting.size = formula->new_aliases.size = 0;
  formula->lists_aliases = true;
  uint64_t cursor = 0;
  for (uint32_t name; (name = watch__next_name(&solver->names, &cursor));) {
    uint32_t entry = find_name(&solver->names, name);
    if (entry == ALWAYS_TRUE) tell_literal(solver, (int32_t)name);
    if (entry == ALWAYS_FALSE) tell_literal(solver, -(int32_t)name);
    if (!is_node(entry)) continue;
    formula->nodes.at[entry].told = false;
    if (formula->nodes.at[entry].state == NODE_ALIAS)
      PUSH(memory_of(solver), formula->new_aliases, entry);
  }
}

/* Both return whether a waiting alias may have become fixed. */

static bool tell_of_root(watch_solver *solver) {
  const struct formula *formula = formula_of(solver);
  const struct engine *engine = &formula->engine;
  struct listener *listener = &solver->listener;
  bool is_followed = false;
  if (listener->renumberings != engine->stats.renumberings) listener->root_told = 1;
  listener->renumberings = engine->stats.renumberings;
  for (; listener->root_told < root_size(&engine->trail); listener->root_told++) {
    variable node = variable_of(owner_of(formula, engine->trail.literals[listener->root_told]));
    is_followed |= tell_if_fixed(solver, node) && formula->nodes.at[node].followed;
  }
  return is_followed;
}

static bool tell_of_new_aliases(watch_solver *solver) {
  struct formula *formula = formula_of(solver);
  bool is_followed = false;
  for (size_t i = 0; i < formula->new_aliases.size; i++) {
    variable node = formula->new_aliases.at[i];
    if (tell_if_fixed(solver, node))
      is_followed |= formula->nodes.at[node].followed;
    else if (formula->nodes.at[node].name > 0)
      PUSH(memory_of(solver), solver->listener.waiting, node);
  }
  formula->new_aliases.size = 0;
  return is_followed;
}

static void tell_of_waiting(watch_solver *solver) {
  word_vector *waiting = &solver->listener.waiting;
  size_t kept = 0;
  for (size_t i = 0; i < waiting->size; i++)
    if (!tell_if_fixed(solver, waiting->at[i])) waiting->at[kept++] = waiting->at[i];
  waiting->size = kept;
}

void watch__tell_fixed(watch_solver *solver) {
  if (solver->listener.is_new) start_listening(solver);
  bool is_followed = tell_of_root(solver);
  if (tell_of_new_aliases(solver) || is_followed) tell_of_waiting(solver);
}
