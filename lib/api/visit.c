/* Shows the host the simplified clauses.
 *
 * Clauses can be listed only from a formula at rest, and bringing it there would cost the solver
 * its model, or the point at which a stopped solve is to go on. So that is done to a copy, which
 * takes about as long as the listing itself. */
#include "api/solver.h"
#include "formula/listing.h"

struct clause_visit {
  watch_scope scope;
  watch_clause_callback *callback;
  void *context;

  struct problem *copy;
  user_literals clauses; /* each ended by 0 */
  watch_status status;
};

/* It writes no files and calls nobody back. */
static void open_silent_copy(watch_solver *solver, struct problem *copy) {
  struct engine *engine = &copy->formula.engine;
  *copy = solver->problem;
  watch__borrow_memory(&engine->memory, memory_of(solver));
  watch__copy_with_engine(engine, copy, engine_of(solver), &solver->problem, sizeof *copy);
  watch__detach_proof(&engine->memory, &engine->proof);
  engine->proof.elaboration.tracer = NULL;
  engine->proof.history.use = 0;
  engine->host.terminate = NULL;
  engine->host.attend = NULL;
  engine->host.learn = NULL;
  engine->host.scan.function = NULL;
  watch__clear_budgets(&engine->host);
  watch__begin_budgets(engine);
}

/* Returns false if that refutes the clauses. */
static bool bring_to_rest(watch_solver *solver, struct problem *copy) {
  copy->formula.preferred.size = 0;
  if (solver->last_guard) watch__stage_unit(&copy->formula, negated(solver->last_guard));
  if (solver->next_guard) watch__stage_unit(&copy->formula, negated(solver->next_guard));
  return watch__simplify_formula(copy, &(literal_vector){0}, 0) != WATCH_UNSAT;
}

static void write_units(watch_solver *solver, struct clause_visit *visit) {
  uint64_t cursor = 0;
  for (uint32_t name; (name = watch__next_name(&solver->names, &cursor));) {
    if (is_released(find_name(&solver->names, name))) continue;
    literal lit = representative(&visit->copy->formula, watch__find_literal(solver, (int32_t)name));
    if (variable_of(lit)) continue;
    PUSH(memory_of(solver), visit->clauses, lit == TRUE_LITERAL ? (int32_t)name : -(int32_t)name);
    PUSH(memory_of(solver), visit->clauses, 0);
  }
}

/* The copy's helpers get their numbers as they come up. */
static void write_in_callers_numbers(watch_solver *solver, struct clause_visit *visit,
                                     const literal_vector *clauses) {
  struct formula *formula = &visit->copy->formula;
  for (size_t i = 0; i < clauses->size; i++) {
    literal lit = clauses->at[i];
    int32_t *name = lit == NO_LITERAL ? &(int32_t){0} : &node_of(formula, lit)->name;
    if (*name < 0 && formula->engine.proof.highest_name == INT32_MAX) {
      visit->status = watch__report(solver, WATCH_ERROR_STATE,
                                    "no number above the highest variable is left for a helper "
                                    "variable: set the option factor to 0");
      return;
    }
    if (*name < 0) *name = (int32_t)++formula->engine.proof.highest_name;
    PUSH(memory_of(solver), visit->clauses, is_negative(lit) ? -*name : *name);
  }
}

static void write_scope(watch_solver *solver, struct clause_visit *visit) {
  struct formula *formula = &visit->copy->formula;
  struct memory *memory = &formula->engine.memory;
  word_vector wanted = {0};
  literal_vector clauses = {0};
  for (variable node = 1; node < formula->nodes.size; node++)
    if (visit->scope == WATCH_ALL_VARIABLES ? formula->nodes.at[node].name > 0
                                            : is_frozen_node(formula, node))
      PUSH(memory, wanted, node);
  watch__list_clauses(formula, &wanted, &clauses);
  write_in_callers_numbers(solver, visit, &clauses);
  RELEASE(memory, wanted);
  RELEASE(memory, clauses);
}

/* Returns whether to go on. */
static bool show_clauses(const watch_solver *solver, const struct clause_visit *visit, bool units) {
  for (size_t start = 0, end = 0; start < visit->clauses.size; start = ++end) {
    while (visit->clauses.at[end]) end++;
    if ((end - start == 1) != units) continue;
    if (visit->callback(visit->context, visit->clauses.at + start, end - start) || solver->broken)
      return false;
  }
  return true;
}

static void visit_clauses(watch_solver *solver, void *argument) {
  struct clause_visit *visit = argument;
  RESIZE(memory_of(solver), visit->copy, 1);
  open_silent_copy(solver, visit->copy);
  if (bring_to_rest(solver, visit->copy)) {
    write_units(solver, visit);
    write_scope(solver, visit);
  } else {
    PUSH(memory_of(solver), visit->clauses, 0);
  }
  watch__return_memory(&visit->copy->formula.engine.memory);
  DEALLOCATE(memory_of(solver), visit->copy);
  if (!visit->status && show_clauses(solver, visit, true)) show_clauses(solver, visit, false);
  RELEASE(memory_of(solver), visit->clauses);
}

watch_status watch_visit_clauses(watch_solver *solver, watch_scope scope, void *context,
                                 watch_clause_callback *callback) {
  watch_status status = check_changeable(solver);
  if (status) return status;
  if (scope != WATCH_FROZEN_VARIABLES && scope != WATCH_ALL_VARIABLES)
    return watch__report(solver, WATCH_ERROR_VALUE, "there is no scope %d", (int)scope);
  if (!callback) return watch__report(solver, WATCH_ERROR_VALUE, "the callback is a null pointer");
  if (solver->beyond_clauses)
    return watch__report(solver, WATCH_ERROR_STATE,
                         "clauses alone cannot show the solver's other constraints");
  struct clause_visit visit = {.scope = scope, .callback = callback, .context = context};
  solver->solving = true; /* the callback is under the same rules as any other */
  status = watch__guarded(solver, visit_clauses, &visit);
  solver->solving = false;
  return status ? status : visit.status;
}
