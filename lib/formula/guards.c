/* Guards, known elsewhere as activation literals or selectors. A guard is a fresh variable that
 * switches some clauses on, is assumed, and is then fixed so as to switch them off. Its clauses,
 * learned ones too, are deleted at once and its variable is reused, so that a long run of guards
 * leaves nothing in the engine. */
#include "formula/formula.h"

/* A guard's clauses are looked for among all that came after it, so an old guard is left to the
 * ordinary cleaning of the root. */
enum { MAX_SEARCHED_WORDS = 1 << 16 };

void watch__note_guard(struct formula *formula, variable node) {
  assert(!formula->nodes.at[node].referenced);
  struct engine *engine = &formula->engine;
  struct guard *guard = &formula->guards[formula->next_guard++ % YOUNG_GUARDS];
  *guard = (struct guard){node, arena_end(&engine->arena), engine->stats.collections};
}

static struct guard *find_guard(struct formula *formula, variable node) {
  for (struct guard *guard = formula->guards; guard < formula->guards + YOUNG_GUARDS; guard++)
    if (guard->node == node) return guard;
  return NULL;
}

static void delete_clauses_with(struct engine *engine, literal lit, clause_ref start) {
  FOR_CLAUSES_FROM(ref, &engine->arena, start) {
    struct span clause = clause_span(engine, ref);
    bool found = false;
    for (uint32_t i = 0; i < clause.size; i++) found |= clause.at[i] == lit;
    engine->stats.ticks++;
    if (!found) continue;
    watch__detach(engine, ref);
    watch__delete_clause(engine, ref);
  }
  /* Last, and from the back, so that no entry of the list has to be searched for or moved. */
  for (uint32_t i = engine->watches.lists[lit].binaries; i--;)
    watch__delete_binary(engine, lit, binaries_of(&engine->watches, lit)[i]);
}

/* No clause of the guard lies before this offset. A collection may have moved them anywhere. */
static clause_ref first_clause_of(const struct engine *engine, const struct guard *guard) {
  return guard->collections == engine->stats.collections ? guard->birth : 0;
}

static bool is_young(const struct engine *engine, const struct guard *guard) {
  return guard && arena_end(&engine->arena) - first_clause_of(engine, guard) <= MAX_SEARCHED_WORDS;
}

/* A sleeping node is a guard if the unit satisfies every clause of its definition. */
static bool retire_sleeping(struct formula *formula, literal unit) {
  const struct definition *definition = definition_of(formula, variable_of(unit));
  if (!definition || definition->is_and) return false;
  for (uint32_t i = 0; i < definition->size; i++)
    if (definition->literals[i] == negated(unit)) return false;
  watch__fix_node(formula, unit);
  return true;
}

static bool retire_awake(struct formula *formula, literal unit) {
  struct engine *engine = &formula->engine;
  literal inner = inner_literal(formula, unit);
  variable var = variable_of(inner);
  if (!is_guard_literal(&engine->cones, negated(inner)) ||
      root_value(&engine->trail, inner) != UNASSIGNED)
    return false;
  struct guard *guard = find_guard(formula, variable_of(unit));
  if (node_of(formula, unit)->referenced || !is_young(engine, guard)) {
    watch__leave_cones(engine, var);
    watch__backtrack(engine, 0);
    watch__derive_unit(engine, inner);
    return true;
  }
  if (is_assigned(&engine->trail, inner))
    watch__backtrack(engine, level_of(&engine->trail, inner) - 1);
  guard->node = 0;
  delete_clauses_with(engine, inner, first_clause_of(engine, guard));
  watch__fix_node(formula, unit);
  watch__retire_variable(formula, var);
  PUSH(&engine->memory, formula->spare_variables, var);
  engine->stats.retired_guards++;
  return true;
}

bool watch__retire_guard(struct formula *formula, literal unit) {
  const struct node *node = node_of(formula, unit);
  if (node->state == NODE_AWAKE) return retire_awake(formula, unit);
  return node->state == NODE_ASLEEP && !node->referenced && retire_sleeping(formula, unit);
}
