/* Accepts clauses and assumptions. Nothing here touches the engine: clauses are staged until the
 * next solve, which is why the last model and core stay readable meanwhile. */
#include "api/solver.h"

static bool is_literal(int32_t lit) { return lit && lit != INT32_MIN; }

static watch_status refuse_literal(watch_solver *solver, int32_t lit) {
  return watch_report(solver, WATCH_ERROR_LITERAL, "%s is not a literal", lit ? "INT32_MIN" : "0");
}

static variable new_named_node(watch_solver *solver, uint32_t name) {
  struct formula *formula = &solver->formula;
  variable node = watch_new_node(formula, (int32_t)name);
  watch_set_name(memory_of(solver), &solver->names, name, node);
  formula->nodes.at[node].state = NODE_FRESH;
  PUSH(memory_of(solver), formula->fresh, node);
  formula->highest_name = max32(formula->highest_name, name);
  formula->engine.stats.variables++;
  if (is_proving(&formula->engine.proof) && name - formula->first_helper < formula->helpers)
    watch_report(solver, WATCH_ERROR_PROOF,
                 "the DRAT proof has given the number %lu to a variable of its own; "
                 "to add variables after a solve, set proof_format=idrup or factor=0",
                 (unsigned long)name);
  return node;
}

literal watch_import_literal(watch_solver *solver, int32_t lit) {
  variable node = find_name(&solver->names, name_of(lit));
  if (node == UNNAMED) node = new_named_node(solver, name_of(lit));
  return negated_if(positive(node), lit < 0);
}

/* Stages the clause without repeats, unless it is a tautology. */
static void stage(watch_solver *solver, const int32_t *literals, size_t count) {
  struct formula *formula = &solver->formula;
  literal_vector *staged = &formula->staged;
  watch_record_clause(solver, literals, count);
  formula->engine.stats.clauses++;
  RESERVE(memory_of(solver), *staged, count + 1);
  size_t end = staged->size;
  bool tautology = false;
  for (size_t i = 0; i < count; i++) {
    literal lit = watch_import_literal(solver, literals[i]);
    uint8_t *signs = &formula->signs.at[variable_of(lit)];
    if (!*signs) staged->at[end++] = lit;
    tautology |= (*signs & sign_bit(negated(lit))) != 0;
    *signs |= sign_bit(lit);
  }
  for (size_t i = staged->size; i < end; i++) formula->signs.at[variable_of(staged->at[i])] = 0;
  if (tautology) return;
  if (end - staged->size < count)
    watch_prove_nodes(formula, staged->at + staged->size, end - staged->size);
  staged->at[end] = NO_LITERAL;
  staged->size = end + 1;
}

struct given_clause {
  const int32_t *literals;
  size_t count;
};

static void stage_given(watch_solver *solver, void *argument) {
  const struct given_clause *clause = argument;
  stage(solver, clause->literals, clause->count);
}

static void grow(watch_solver *solver, void *argument) {
  user_literals *literals = argument;
  RESERVE(memory_of(solver), *literals, 1);
}

/* Sets up the way out only when it has to allocate. */
static watch_status append(watch_solver *solver, user_literals *literals, int32_t lit) {
  if (UNLIKELY(!is_literal(lit))) return refuse_literal(solver, lit);
  if (UNLIKELY(literals->size == literals->room) && watch_guarded(solver, grow, literals))
    return solver->error;
  literals->at[literals->size++] = lit;
  return WATCH_OK;
}

watch_status watch_add(watch_solver *solver, int32_t lit) {
  watch_status refusal = check_changeable(solver);
  if (refusal) return refusal;
  if (lit) return append(solver, &solver->clause, lit);
  struct given_clause clause = {solver->clause.at, solver->clause.size};
  solver->clause.size = 0;
  return watch_guarded(solver, stage_given, &clause);
}

watch_status watch_add_clause(watch_solver *solver, const int32_t *literals, size_t count) {
  watch_status refusal = check_changeable(solver);
  if (refusal) return refusal;
  if (solver->clause.size)
    return watch_report(solver, WATCH_ERROR_OPEN_CLAUSE,
                        "a whole clause was added while another lacked its closing 0");
  if (count && !literals)
    return watch_report(solver, WATCH_ERROR_LITERAL, "the clause's literals are a null pointer");
  for (size_t i = 0; i < count; i++)
    if (!is_literal(literals[i])) return refuse_literal(solver, literals[i]);
  struct given_clause clause = {literals, count};
  return watch_guarded(solver, stage_given, &clause);
}

watch_status watch_assume(watch_solver *solver, int32_t lit) {
  watch_status refusal = check_changeable(solver);
  return refusal ? refusal : append(solver, &solver->assumptions, lit);
}
