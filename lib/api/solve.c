/* The solve call, and the budgets and callbacks that bear on it. */
#include "api/solver.h"

static void add_assumed(watch_solver *solver, literal lit) {
  node_of(formula_of(solver), lit)->assumed |= sign_set(lit) & BOTH_SIGNS;
  PUSH(memory_of(solver), solver->assumed, lit);
}

static void replace_assumed(watch_solver *solver) {
  for (size_t i = 0; i < solver->assumed.size; i++) {
    struct node *node = node_of(formula_of(solver), solver->assumed.at[i]);
    node->assumed = node->failed = 0;
  }
  solver->assumed.size = 0;
  if (solver->last_guard) watch__stage_clause(solver, negated(solver->last_guard), NULL, 0);
  solver->last_guard = solver->next_guard;
  solver->next_guard = 0;
  if (solver->last_guard) add_assumed(solver, solver->last_guard);
  for (size_t i = 0; i < solver->assumptions.size; i++)
    add_assumed(solver, watch__import_literal(solver, solver->assumptions.at[i]));
}

static watch_result answer_query(watch_solver *solver, const literal_vector *assumed,
                                 query_method *method, void *argument) {
  struct engine *engine = engine_of(solver);
  engine->stats.solves++;
  watch__update_preferences(solver);
  if (solver->hints.size) watch__apply_hints(solver);
  watch__record_query(solver, assumed);
  if (solver->broken) return WATCH_UNKNOWN;
  if (solver->team.followers.size) watch__brief_followers(&solver->team);
  watch_result answer = method(solver, assumed, argument);
  if (solver->team.followers.size) watch__debrief_followers(&solver->team);
  if (solver->listener.call) watch__tell_fixed(solver);
  if (answer == WATCH_UNSAT && !watch__complete_proof(solver)) answer = WATCH_UNKNOWN;
  if (answer == WATCH_SAT) watch__new_model(formula_of(solver));
  for (size_t i = 0; answer == WATCH_UNSAT && i < engine->assumptions.core.size; i++) {
    literal lit = assumed->at[engine->assumptions.core.at[i]];
    node_of(formula_of(solver), lit)->failed |= sign_set(lit) & BOTH_SIGNS;
  }
  watch__record_answer(solver, assumed, answer);
  return solver->broken ? WATCH_UNKNOWN : answer;
}

static watch_result answer_by_search(watch_solver *solver, const literal_vector *assumed,
                                     void *unused) {
  (void)unused;
  return watch__solve_together(&solver->team, assumed);
}

watch_result watch__run_query(watch_solver *solver, const literal_vector *assumed) {
  return answer_query(solver, assumed, answer_by_search, NULL);
}

watch_status watch__solve_guarded(watch_solver *solver, guarded_action *action, void *argument) {
  if (solver->clause.size)
    return watch__report(solver, WATCH_ERROR_OPEN_CLAUSE,
                         "solve was called while a clause lacked its closing 0");
  solver->solving = true;
  watch_status status = watch__guarded(solver, action, argument);
  watch__halt_team(&solver->team);
  solver->solving = false;
  struct host *host = &engine_of(solver)->host;
  if (host->scan.fault)
    status = watch__report(solver, WATCH_ERROR_SCAN, "the registered scan %s", host->scan.fault);
  host->scan.fault = NULL;
  return watch__report_propagator_fault(solver, status);
}

watch_result watch__answer_next_query(watch_solver *solver, query_method *method, void *argument) {
  watch__begin_budgets(engine_of(solver));
  replace_assumed(solver);
  return answer_query(solver, &solver->assumed, method, argument);
}

watch_result watch__run_next_query(watch_solver *solver) {
  return watch__answer_next_query(solver, answer_by_search, NULL);
}

bool watch__show_model(watch_solver *solver, struct model_callback callback) {
  if (solver->broken) return false;
  solver->answer = WATCH_SAT;
  bool stop = callback.call && callback.call(callback.context);
  solver->answer = WATCH_UNKNOWN;
  return !stop && !solver->broken;
}

bool watch__begin_solve(watch_solver *solver) {
  if (!solver) return false;
  solver->answer = WATCH_UNKNOWN;
  if (check_changeable(solver) || !watch__check_not_orphaned(solver)) return false;
  solver->best.size = 0;
  solver->bound.known = false;
  if (solver->flips.starts.size) watch__forget_flips(memory_of(solver), &solver->flips);
  return true;
}

struct solve_call {
  guarded_action *action;
  void *argument;
};

static void solve_and_recycle(watch_solver *solver, void *argument) {
  const struct solve_call *call = argument;
  call->action(solver, call->argument);
  if (solver->listener.call) watch__tell_fixed(solver);
  if (solver->team.followers.size) watch__debrief_followers(&solver->team);
  watch__recycle_nodes(solver);
  watch__note_additions(solver);
}

bool watch__finish_solve(watch_solver *solver, guarded_action *action, void *argument) {
  struct solve_call call = {action, argument};
  watch_status status = watch__solve_guarded(solver, solve_and_recycle, &call);
  solver->assumptions.size = 0;
  return status == WATCH_OK;
}

static void solve(watch_solver *solver, void *answer) {
  *(watch_result *)answer = watch__run_next_query(solver);
}

watch_result watch_solve(watch_solver *solver) {
  watch_result answer = WATCH_UNKNOWN;
  if (!watch__begin_solve(solver) || !watch__finish_solve(solver, solve, &answer))
    return WATCH_UNKNOWN;
  return solver->answer = answer;
}

void watch_set_conflict_budget(watch_solver *solver, uint64_t conflicts) {
  if (!check_changeable(solver)) engine_of(solver)->host.conflict_budget = conflicts;
}

void watch_set_tick_budget(watch_solver *solver, uint64_t ticks) {
  if (!check_changeable(solver)) engine_of(solver)->host.tick_budget = ticks;
}

void watch_set_decision_budget(watch_solver *solver, uint64_t decisions) {
  if (!check_changeable(solver)) engine_of(solver)->host.decision_budget = decisions;
}

void watch_set_propagation_budget(watch_solver *solver, uint64_t propagations) {
  if (!check_changeable(solver)) engine_of(solver)->host.propagation_budget = propagations;
}

void watch_interrupt(watch_solver *solver) {
  if (solver) solver->interrupted = true;
}

void watch_clear_interrupt(watch_solver *solver) {
  if (solver) solver->interrupted = false;
}

bool watch_interrupted(const watch_solver *solver) { return solver && solver->interrupted; }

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

watch_status watch_set_scan(watch_solver *solver, void *context, watch_scan_function *scan) {
  watch_status refusal = check_changeable(solver);
  if (refusal) return refusal;
  engine_of(solver)->host.scan.function = scan;
  engine_of(solver)->host.scan.context = context;
  return WATCH_OK;
}
