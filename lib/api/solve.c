/* The solve call, and the budgets and callbacks that bear on it. */
#include "api/solver.h"

static void replace_assumed(watch_solver *solver) {
  struct formula *formula = &solver->formula;
  for (size_t i = 0; i < solver->assumed.size; i++) {
    struct node *node = node_of(formula, solver->assumed.at[i]);
    node->assumed = node->failed = 0;
  }
  solver->assumed.size = 0;
  RESERVE(memory_of(solver), solver->assumed, solver->assumptions.size);
  for (size_t i = 0; i < solver->assumptions.size; i++) {
    literal lit = watch_import_literal(solver, solver->assumptions.at[i]);
    node_of(formula, lit)->assumed |= sign_bit(lit) & BOTH_SIGNS;
    solver->assumed.at[solver->assumed.size++] = lit;
  }
}

static void mark_core(watch_solver *solver) {
  const word_vector *core = &engine_of(solver)->assumptions.core;
  for (size_t i = 0; i < core->size; i++) {
    literal lit = solver->assumed.at[core->at[i]];
    node_of(&solver->formula, lit)->failed |= sign_bit(lit) & BOTH_SIGNS;
  }
}

static void solve(watch_solver *solver, void *unused) {
  (void)unused;
  struct engine *engine = engine_of(solver);
  engine->stats.solves++;
  watch_begin_budgets(engine);
  replace_assumed(solver);
  watch_record_query(solver);
  if (solver->broken) return;
  watch_result answer = watch_solve_formula(&solver->formula, &solver->assumed);
  if (answer == WATCH_SAT) watch_new_model(&solver->formula);
  if (answer == WATCH_UNSAT) mark_core(solver);
  watch_record_answer(solver, answer);
  if (!solver->broken) solver->answer = answer;
}

watch_result watch_solve(watch_solver *solver) {
  if (!solver) return WATCH_UNKNOWN;
  solver->answer = WATCH_UNKNOWN;
  if (check_changeable(solver)) return WATCH_UNKNOWN;
  if (solver->clause.size) {
    watch_report(solver, WATCH_ERROR_OPEN_CLAUSE,
                 "solve was called while a clause lacked its closing 0");
    return WATCH_UNKNOWN;
  }
  solver->solving = true;
  watch_guarded(solver, solve, NULL);
  solver->solving = false;
  solver->assumptions.size = 0;
  return solver->answer;
}

void watch_set_conflict_budget(watch_solver *solver, uint64_t conflicts) {
  if (!check_changeable(solver)) engine_of(solver)->host.conflict_budget = conflicts;
}

void watch_set_tick_budget(watch_solver *solver, uint64_t ticks) {
  if (!check_changeable(solver)) engine_of(solver)->host.tick_budget = ticks;
}

void watch_set_terminate(watch_solver *solver, void *context, int (*terminate)(void *context)) {
  if (!solver) return;
  engine_of(solver)->host.terminate = terminate;
  engine_of(solver)->host.terminate_context = context;
}

void watch_set_learn(watch_solver *solver, void *context, int max_length,
                     void (*learn)(void *context, int32_t *clause)) {
  if (!solver) return;
  struct host *host = &engine_of(solver)->host;
  host->learn = learn;
  host->learn_context = context;
  host->max_learn_size = max_length < 0 ? 0 : (uint32_t)max_length;
}
