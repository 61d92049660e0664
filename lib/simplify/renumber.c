/* Renumbers the variables that are still in the search densely, in the order they had, so that
 * their arrays fill the cache. A fixed variable's node becomes an alias of the constant. */
#include "simplify/techniques.h"
#include "simplify/unwatched.h"

static literal renumbered(const variable *numbers, literal lit) {
  return negated_if(positive(numbers[variable_of(lit)]), is_negative(lit));
}

static void settle_fixed_nodes(struct formula *formula) {
  struct trail *trail = &formula->engine.trail;
  literal_vector *assumptions = &formula->engine.assumptions.literals;
  for (size_t i = 0; i < assumptions->size; i++) {
    truth value = trail->values[assumptions->at[i]];
    if (value != UNASSIGNED) assumptions->at[i] = negated_if(TRUE_LITERAL, value == IS_FALSE);
  }
  for (uint32_t i = 1; i < trail->size; i++) {
    literal unit = owner_of(formula, trail->literals[i]);
    node_of(formula, unit)->state = NODE_ALIAS;
    node_of(formula, unit)->link = negated_if(TRUE_LITERAL, is_negative(unit));
  }
  formula->engine.clauses.cleaned_units = trail->propagated = trail->size = 1;
}

static void move_variable(struct formula *formula, variable from, variable to) {
  struct engine *engine = &formula->engine;
  engine->info[to] = engine->info[from];
  engine->phases.of[to] = engine->phases.of[from];
  set_both_values(&engine->trail, to, UNASSIGNED);
  formula->owners.at[to] = formula->owners.at[from];
  formula->nodes.at[formula->owners.at[to]].link = to;
}

void watch_renumber(struct formula *formula) {
  struct engine *engine = &formula->engine;
  watch_unwatch_all(engine);
  settle_fixed_nodes(formula);
  variable *numbers = NULL;
  ALLOCATE_ZEROED(&engine->memory, numbers, engine->variables);
  uint32_t count = 1;
  variable next_probe = 0;
  for (variable var = 1; var < engine->variables; var++) {
    if (var == formula->schedule.next_probe) next_probe = count;
    numbers[var] = value_of(engine, positive(var)) == UNASSIGNED ? count++ : NO_VARIABLE;
    if (numbers[var] != NO_VARIABLE) move_variable(formula, var, numbers[var]);
  }
  formula->schedule.next_probe = next_probe;
  watch_order_renumber(engine, numbers);
  formula->owners.size = engine->variables = count;
  FOR_CLAUSES_FROM(ref, &engine->arena, 0) {
    struct clause *clause = clause_at(&engine->arena, ref);
    for (uint32_t i = 0; i < clause->size; i++)
      clause->literals[i] = renumbered(numbers, clause->literals[i]);
    spend_ticks(engine, 1);
  }
  literal_vector *assumptions = &engine->assumptions.literals;
  for (size_t i = 0; i < assumptions->size; i++)
    assumptions->at[i] = renumbered(numbers, assumptions->at[i]);
  DEALLOCATE(&engine->memory, numbers);
  formula->retired = 0;
  engine->stats.renumberings++;
  watch_rewatch_all(engine);
}
