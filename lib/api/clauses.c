/* Accepts clauses and assumptions. Nothing here touches the engine: clauses are staged until the
 * next solve, which is why the last model and core stay readable meanwhile. */
#include "api/solver.h"

void watch__stage_clause(watch_solver *solver, literal first, const int32_t *literals,
                         size_t count) {
  struct formula *formula = formula_of(solver);
  literal_vector *staged = &formula->staged;
  watch__record_clause(solver, first, literals, count);
  formula->engine.stats.clauses++;
  RESERVE(memory_of(solver), *staged, count + 2);
  size_t end = staged->size;
  if (first != NO_LITERAL) staged->at[end++] = first;
  uint32_t highest_name = 0;
  variable highest = 0;
  bool repeats = false;
  bool tautology = false;
  for (size_t i = 0; i < count; i++) {
    literal lit = watch__import_literal(solver, literals[i]);
    if (name_of(literals[i]) > highest_name) highest = variable_of(lit);
    highest_name = max32(highest_name, name_of(literals[i]));
    uint8_t *signs = &formula->signs.at[variable_of(lit)];
    if (!*signs) staged->at[end++] = lit;
    repeats |= *signs != 0;
    *signs |= (uint8_t)sign_set(lit);
    tautology |= *signs == BOTH_SIGNS;
  }
  for (size_t i = staged->size; i < end; i++) formula->signs.at[variable_of(staged->at[i])] = 0;
  if (tautology) return;
  if (repeats) watch__prove_nodes(formula, staged->at + staged->size, end - staged->size);
  formula->has_empty_clause |= end == staged->size;
  staged->at[end] = NO_LITERAL;
  bool may_define = first == NO_LITERAL && end - staged->size > 1 && formula->engine.stats.solves;
  staged->size = end + 1;
  if (may_define && formula->nodes.at[highest].state != NODE_AWAKE &&
      !formula->nodes.at[highest].referenced &&
      (formula->nodes.at[highest].state == NODE_ASLEEP || formula->peeler.stage != NOT_PEELING))
    PUSH(memory_of(solver), formula->revisited, highest);
}

struct given_clause {
  const int32_t *literals;
  size_t count;
};

static void stage_lasting(watch_solver *solver, void *argument) {
  const struct given_clause *clause = argument;
  watch__stage_clause(solver, NO_LITERAL, clause->literals, clause->count);
}

/* A solve's temporary clauses share one guard (activation literal), which it assumes and the solve
 * after it retires. */
static void stage_temporary(watch_solver *solver, void *argument) {
  const struct given_clause *clause = argument;
  for (size_t i = 0; i < clause->count; i++) /* so that the guard's number is above theirs */
    watch__import_literal(solver, clause->literals[i]);
  if (!solver->next_guard)
    solver->next_guard =
        positive(watch__make_fresh(formula_of(solver), watch__new_helper(formula_of(solver))));
  watch__stage_clause(solver, negated(solver->next_guard), clause->literals, clause->count);
}

static void grow(watch_solver *solver, void *argument) {
  user_literals *literals = argument;
  RESERVE(memory_of(solver), *literals, 1);
}

/* Pays for the setjmp of watch__guarded only when it has to allocate. */
static watch_status append(watch_solver *solver, user_literals *literals, int32_t lit) {
  if (UNLIKELY(!is_literal(lit)) && !watch__check_literal(solver, lit)) return solver->error;
  if (UNLIKELY(literals->size == literals->room) && watch__guarded(solver, grow, literals))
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
  return watch__guarded(solver, stage_lasting, &clause);
}

static watch_status add_whole(watch_solver *solver, guarded_action *stage,
                              struct given_clause clause) {
  watch_status refusal = check_changeable(solver);
  if (refusal) return refusal;
  if (solver->clause.size)
    return watch__report(solver, WATCH_ERROR_OPEN_CLAUSE,
                         "a whole clause was added while another lacked its closing 0");
  if (!watch__check_literals(solver, clause.literals, clause.count)) return solver->error;
  return watch__guarded(solver, stage, &clause);
}

watch_status watch_add_clause(watch_solver *solver, const int32_t *literals, size_t count) {
  return add_whole(solver, stage_lasting, (struct given_clause){literals, count});
}

watch_status watch_add_temporary_clause(watch_solver *solver, const int32_t *literals,
                                        size_t count) {
  return add_whole(solver, stage_temporary, (struct given_clause){literals, count});
}

watch_status watch_assume(watch_solver *solver, int32_t lit) {
  watch_status refusal = check_changeable(solver);
  return refusal ? refusal : append(solver, &solver->assumptions, lit);
}
