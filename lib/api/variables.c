/* Gives the caller's variables their nodes, and handles preferred, fixed and released ones.
 *
 * A variable that is fixed for good gives its node back, and keeps only its value, in the entry of
 * its name. So a retired guard costs four bytes. */
#include "api/solver.h"

bool watch__check_literal(watch_solver *solver, int32_t lit) {
  if (is_literal(lit)) return true;
  watch__report(solver, WATCH_ERROR_LITERAL, "%s is not a literal", lit ? "INT32_MIN" : "0");
  return false;
}

bool watch__check_literals(watch_solver *solver, const int32_t *literals, size_t count) {
  if (count && !literals) {
    watch__report(solver, WATCH_ERROR_LITERAL, "the literals are a null pointer");
    return false;
  }
  for (size_t i = 0; i < count; i++)
    if (!watch__check_literal(solver, literals[i])) return false;
  return true;
}

static variable new_named_node(watch_solver *solver, uint32_t name, uint32_t old_entry) {
  struct formula *formula = formula_of(solver);
  variable node = watch__new_node(formula, (int32_t)name);
  watch__set_name(memory_of(solver), &solver->names, name, node);
  if (old_entry != UNNAMED) {
    watch__fix_node(formula, negated_if(positive(node), old_entry == ALWAYS_FALSE));
    formula->nodes.at[node].told = true;
    return node;
  }
  formula->engine.proof.highest_name = max32(formula->engine.proof.highest_name, name);
  formula->engine.stats.variables++;
  if (formula->engine.proof.helpers_recorded) watch__check_files(solver);
  return watch__make_fresh(formula, node);
}

literal watch__import_literal(watch_solver *solver, int32_t lit) {
  uint32_t entry = find_name(&solver->names, name_of(lit));
  if (UNLIKELY(is_released(entry))) {
    if (is_recording(&engine_of(solver)->proof))
      watch__report(solver, WATCH_ERROR_PROOF,
                    "a proof or log cannot show the reuse of variable %lu",
                    (unsigned long)name_of(lit));
    entry = UNNAMED;
  }
  if (UNLIKELY(!is_node(entry))) entry = new_named_node(solver, name_of(lit), entry);
  /* Until the first solve all nodes are fresh, and looking at one would only miss the cache. */
  if (engine_of(solver)->stats.solves && formula_of(solver)->nodes.at[entry].state != NODE_FRESH)
    node_of(formula_of(solver), representative(formula_of(solver), positive(entry)))->lasting =
        true;
  return negated_if(positive(entry), lit < 0);
}

literal watch__mention_literal(watch_solver *solver, int32_t lit) {
  uint32_t entry = find_name(&solver->names, name_of(lit));
  return is_node(entry) ? negated_if(positive(entry), lit < 0) : watch__import_literal(solver, lit);
}

void watch__recycle_nodes(watch_solver *solver) {
  struct formula *formula = formula_of(solver);
  if (formula->staged.size || formula->pending.size || formula->sums.size ||
      watch__has_nodes_to_observe(solver) || solver->team.followers.size)
    return; /* these may mention them */
  size_t kept = 0;
  for (size_t i = 0; i < formula->fixed.size; i++) {
    variable number = formula->fixed.at[i];
    const struct node *node = &formula->nodes.at[number];
    if (node->assumed) {
      formula->fixed.at[kept++] = number;
      continue;
    }
    formula->held_constants += node->referenced;
    if (node->referenced || node->listed || is_frozen_node(formula, number)) continue;
    if (node->name > 0)
      watch__set_name(memory_of(solver), &solver->names, name_of(node->name),
                      node->equal == TRUE_LITERAL ? ALWAYS_TRUE : ALWAYS_FALSE);
    PUSH(memory_of(solver), formula->spare_nodes, number);
  }
  formula->fixed.size = kept;
}

static void release(watch_solver *solver, void *argument) {
  const int32_t *lit = argument;
  struct engine *engine = engine_of(solver);
  watch__stage_clause(solver, NO_LITERAL, lit, 1);
  variable number = variable_of(watch__import_literal(solver, *lit));
  struct node *node = &formula_of(solver)->nodes.at[number];
  if (is_frozen_node(formula_of(solver), number)) formula_of(solver)->freezes.at[number] = 0;
  node->name = watch__released_name(solver, name_of(*lit));
  node->preferred = 0;
  if (node->state == NODE_AWAKE) engine->info[node->inner].name = node->name;
  if (is_recording(&engine->proof))
    watch__set_name(memory_of(solver), &solver->names, name_of(*lit),
                    *lit > 0 ? RELEASED_TRUE : RELEASED_FALSE);
  else
    watch__forget_name(&solver->names, name_of(*lit));
}

watch_status watch__act_on_literal(watch_solver *solver, guarded_action *action, int32_t lit) {
  watch_status refusal = check_changeable(solver);
  if (refusal) return refusal;
  return watch__check_literal(solver, lit) ? watch__guarded(solver, action, &lit) : solver->error;
}

static bool is_mentioned(const user_literals *literals, int32_t lit) {
  for (size_t i = 0; i < literals->size; i++)
    if (literals->at[i] == lit || -literals->at[i] == lit) return true;
  return false;
}

watch_status watch_release_variable(watch_solver *solver, int32_t lit) {
  if (!check_changeable(solver) &&
      (is_mentioned(&solver->clause, lit) || is_mentioned(&solver->assumptions, lit)))
    return watch__report(solver, WATCH_ERROR_STATE,
                         "variable %lu is in an open clause or an assumption",
                         (unsigned long)name_of(lit));
  if (!check_changeable(solver) && watch__is_observed(solver, lit))
    return watch__report(solver, WATCH_ERROR_STATE, "variable %lu is observed",
                         (unsigned long)name_of(lit));
  return watch__act_on_literal(solver, release, lit);
}

static void prefer(watch_solver *solver, void *argument) {
  literal lit = watch__import_literal(solver, *(const int32_t *)argument);
  struct node *node = node_of(formula_of(solver), lit);
  if (!node->listed) PUSH(memory_of(solver), formula_of(solver)->preferred, lit);
  node->listed = true;
  node->preferred = sign_set(lit) & BOTH_SIGNS;
}

watch_status watch_prefer(watch_solver *solver, int32_t lit) {
  return watch__act_on_literal(solver, prefer, lit);
}

watch_status watch_clear_preferences(watch_solver *solver) {
  watch_status refusal = check_changeable(solver);
  if (refusal) return refusal;
  for (literal_vector *preferred = &formula_of(solver)->preferred; preferred->size;) {
    struct node *node = node_of(formula_of(solver), POP(*preferred));
    node->preferred = node->listed = 0;
  }
  return WATCH_OK;
}

void watch__update_preferences(watch_solver *solver) {
  literal_vector *preferred = &formula_of(solver)->preferred;
  size_t kept = 0;
  for (size_t i = 0; i < preferred->size; i++) {
    literal lit = preferred->at[i];
    struct node *node = node_of(formula_of(solver), lit);
    node->listed = node->preferred != 0;
    if (node->listed) preferred->at[kept++] = negated_if(lit, !(node->preferred & sign_set(lit)));
  }
  preferred->size = kept;
}
