/* Renumbers the variables that are still in the search densely, in the order they had, so that the
 * arrays they index waste no cache on unused entries (Kissat's "compact"). A fixed variable's node
 * becomes an alias of the constant. */
#include "search/unwatched.h"
#include "simplify/techniques.h"

static void settle_fixed_nodes(struct formula *formula) {
  struct trail *trail = &formula->engine.trail;
  for (uint32_t i = 1; i < trail->size; i++)
    watch__fix_node(formula, owner_of(formula, trail->literals[i]));
  formula->engine.clauses.cleaned_units = trail->propagated = trail->size = 1;
  formula->engine.sharing.units = 1;
}

static void move_variable(struct formula *formula, variable from, variable to) {
  assert(to <= from);
  struct engine *engine = &formula->engine;
  engine->info[to] = engine->info[from];
  engine->phases.of[to] = engine->phases.of[from];
  set_both_values(&engine->trail, to, UNASSIGNED);
  formula->owners.at[to] = formula->owners.at[from];
  formula->nodes.at[formula->owners.at[to]].inner = to;
}

/* Fills in the new form of each literal, and returns how many variables stay. */
static uint32_t move_variables(struct formula *formula, struct progress *progress,
                               literal *renumbered) {
  const struct engine *engine = &formula->engine;
  uint32_t count = 1;
  for (variable var = 0; var < engine->variables; var++) {
    truth value = value_of(engine, positive(var));
    literal lit =
        value == UNASSIGNED ? positive(count) : negated_if(TRUE_LITERAL, value != IS_TRUE);
    renumbered[positive(var)] = lit;
    renumbered[negated(positive(var))] = negated(lit);
    if (var == progress->next_probe) progress->next_probe = min32(var, count);
    if (value == UNASSIGNED) move_variable(formula, var, count++);
  }
  return count;
}

void watch__renumber(struct formula *formula, struct progress *progress) {
  struct engine *engine = &formula->engine;
  watch__show_all(engine);
  watch__forget_models(&engine->recall);
  watch__unwatch_all(engine);
  settle_fixed_nodes(formula);
  literal *renumbered = NULL;
  RESIZE(&engine->memory, renumbered, literal_count(engine));
  uint32_t count = move_variables(formula, progress, renumbered);
  watch__renumber_order(engine, renumbered);
  watch__renumber_cones(engine, renumbered);
  watch__renumber_constraints(engine, renumbered);
  watch__rewrite_assumptions(&engine->assumptions, renumbered);
  FOR_CLAUSES_FROM(ref, &engine->arena, 0) {
    struct clause *clause = clause_at(&engine->arena, ref);
    rewrite_literals(clause->literals, clause->size, renumbered);
    spend_ticks(engine, 1);
  }
  DEALLOCATE(&engine->memory, renumbered);
  formula->owners.size = engine->variables = count;
  formula->spare_variables.size = formula->retired = 0;
  watch__refill_order(engine);
  watch__rewatch_all(engine);
  engine->stats.renumberings++;
}
