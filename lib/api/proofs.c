/* The calls of watch_proof.h. */
#include "api/solver.h"

static struct history *history_of(watch_solver *solver) {
  return &engine_of(solver)->proof.history;
}

/* A proof has to see every clause. */
static watch_status check_proof_may_begin(watch_solver *solver) {
  if (solver->beyond_clauses)
    return watch__report(solver, WATCH_ERROR_STATE,
                         "a proof cannot show linear or finite-domain constraints, exclusive ors "
                         "or a propagator");
  if (engine_of(solver)->proof.started)
    return watch__report(solver, WATCH_ERROR_STATE, "a proof must begin before the first clause");
  return WATCH_OK;
}

/* Steps come while clauses are added too, and the tracer is under the rules of any callback. */
static void relay_step(void *handle, const watch_step *step) {
  watch_solver *solver = handle;
  bool was_solving = solver->solving;
  solver->solving = true;
  solver->tracer(solver->tracer_context, step);
  solver->solving = was_solving;
}

watch_status watch_set_tracer(watch_solver *solver, void *context, watch_tracer *tracer) {
  if (!solver) return WATCH_ERROR_MEMORY;
  if (tracer && !solver->tracer) {
    watch_status status = check_changeable(solver);
    if (status || (status = check_proof_may_begin(solver))) return status;
  }
  solver->tracer = tracer;
  solver->tracer_context = context;
  engine_of(solver)->proof.elaboration.tracer = tracer ? relay_step : NULL;
  engine_of(solver)->proof.elaboration.tracer_context = solver;
  return WATCH_OK;
}

watch_status watch_keep_proof(watch_solver *solver, watch_proof_use use) {
  watch_status status = check_changeable(solver);
  if (status) return status;
  if (use != WATCH_FOR_CORES && use != WATCH_FOR_INTERPOLANTS)
    return watch__report(solver, WATCH_ERROR_VALUE, "a proof has no use %d", (int)use);
  status = check_proof_may_begin(solver);
  if (!status) history_of(solver)->use = use;
  return status;
}

static bool check_kept_refutation(watch_solver *solver, watch_proof_use use) {
  if (check_changeable(solver)) return false;
  if (history_of(solver)->use >= use) return watch__check_core(solver);
  watch__report(solver, WATCH_ERROR_STATE, "no proof is kept for %s: see watch_keep_proof",
                use == WATCH_FOR_CORES ? "cores" : "interpolants");
  return false;
}

static void find_core_clauses(watch_solver *solver, void *unused) {
  (void)unused;
  watch__find_core_clauses(memory_of(solver), history_of(solver),
                           &engine_of(solver)->proof.elaboration.database);
}

const uint64_t *watch_core_clauses(watch_solver *solver, size_t *count) {
  bool is_found = check_kept_refutation(solver, WATCH_FOR_CORES) &&
                  !watch__guarded(solver, find_core_clauses, NULL);
  if (count) *count = is_found ? history_of(solver)->core.size : 0;
  return is_found ? history_of(solver)->core.at : NULL;
}

/* The assumptions made so far keep the part that is ending. */
static void change_part(watch_solver *solver, void *part) {
  struct history *history = history_of(solver);
  while (history->use && history->next_parts.size < solver->assumptions.size)
    PUSH(memory_of(solver), history->next_parts, history->part);
  history->part = *(const uint32_t *)part;
  history->highest_part = max32(history->highest_part, history->part);
}

watch_status watch_set_part(watch_solver *solver, uint32_t part) {
  watch_status refusal = check_changeable(solver);
  return refusal ? refusal : watch__guarded(solver, change_part, &part);
}

static void find_interpolants(watch_solver *solver, void *argument) {
  const uint32_t *cuts = argument;
  watch__interpolate(memory_of(solver), history_of(solver),
                     &engine_of(solver)->proof.elaboration.database, cuts[0], cuts[1]);
}

const watch_graph *watch_interpolants(watch_solver *solver, uint32_t first_cut, uint32_t last_cut) {
  if (!check_kept_refutation(solver, WATCH_FOR_INTERPOLANTS)) return NULL;
  if (first_cut > last_cut || last_cut > history_of(solver)->highest_part) {
    watch__report(solver, WATCH_ERROR_VALUE, "there are no cuts from %lu to %lu in parts 0 to %lu",
                  (unsigned long)first_cut, (unsigned long)last_cut,
                  (unsigned long)history_of(solver)->highest_part);
    return NULL;
  }
  uint32_t cuts[] = {first_cut, last_cut};
  return watch__guarded(solver, find_interpolants, cuts) ? NULL : &history_of(solver)->graph;
}
