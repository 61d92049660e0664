/* The calls for user propagators, some of which their callbacks may make. */
#include <string.h>

#include "api/solver.h"
#include "propagator/propagator.h"

/* The first release's table ends here. A later one's is accepted if it uses nothing beyond ours. */
#define FIRST_TABLE_BYTES (offsetof(watch_propagator, check_model) + sizeof(void (*)(void)))

static enum connection connection_of(watch_solver *solver) {
  const struct user_propagator *propagator = propagator_of(engine_of(solver));
  return propagator ? propagator->connection : IS_DISCONNECTED;
}

static watch_status check_connected(watch_solver *solver) {
  if (connection_of(solver) != IS_DISCONNECTED) return WATCH_OK;
  return watch__report(solver, WATCH_ERROR_STATE, "no propagator is connected");
}

bool watch__is_in_propagator(watch_solver *solver) {
  return solver && !solver->broken && connection_of(solver) == IS_CONNECTED &&
         propagator_of(engine_of(solver))->running != IN_NO_CALLBACK;
}

/* Like check_changeable, but lets through the propagator's callbacks from `least` on. */
static watch_status admit_call(watch_solver *solver, enum running_callback least) {
  bool from_callback =
      watch__is_in_propagator(solver) && propagator_of(engine_of(solver))->running >= least;
  watch_status refusal = from_callback ? WATCH_OK : check_changeable(solver);
  return refusal ? refusal : check_connected(solver);
}

static void note_change(watch_solver *solver) {
  propagator_of(engine_of(solver))->changed |= !solver->solving;
}

static const char *flaw_of_table(const watch_propagator *table) {
  if (!table) return "is a null pointer";
  if (table->size < FIRST_TABLE_BYTES) return "lacks its size";
  for (size_t i = sizeof *table; i < table->size; i++)
    if (((const unsigned char *)table)[i]) return "uses members that this version does not know";
  return table->propagate && !table->explain ? "can propagate but not explain" : NULL;
}

struct connect_request {
  void *context;
  watch_propagator callbacks;
};

static void connect_host(watch_solver *solver, void *argument) {
  const struct connect_request *request = argument;
  solver->beyond_clauses = true;
  watch__connect_propagator(engine_of(solver), request->context, request->callbacks);
}

watch_status watch_connect_propagator(watch_solver *solver, void *context,
                                      const watch_propagator *propagator) {
  watch_status refusal = check_changeable(solver);
  if (refusal) return refusal;
  if (flaw_of_table(propagator))
    return watch__report(solver, WATCH_ERROR_VALUE, "the propagator %s", flaw_of_table(propagator));
  if (connection_of(solver) == IS_CONNECTED)
    return watch__report(solver, WATCH_ERROR_STATE, "a propagator is connected already");
  if (is_recording(&engine_of(solver)->proof))
    return watch__report(solver, WATCH_ERROR_PROOF, "a proof or log cannot show a propagator");
  struct connect_request request = {.context = context};
  memcpy(&request.callbacks, propagator, (size_t)min64(propagator->size, sizeof *propagator));
  return watch__guarded(solver, connect_host, &request);
}

watch_status watch_disconnect_propagator(watch_solver *solver) {
  watch_status refusal = check_changeable(solver);
  if (!refusal) refusal = watch_unobserve_all(solver);
  if (!refusal) propagator_of(engine_of(solver))->connection = IS_DISCONNECTED;
  return refusal;
}

static void begin_observing(watch_solver *solver, void *argument) {
  const int32_t *name = argument;
  watch__add_observation(engine_of(solver), *name, watch__import_literal(solver, *name));
  if (solver->solving) {
    engine_of(solver)->stats.late_observations++;
    watch__try_patience(engine_of(solver), OBSERVING_ANSWER, name, 1);
  }
  note_change(solver);
}

watch_status watch_observe(watch_solver *solver, int32_t lit) {
  watch_status refusal = admit_call(solver, IN_NOTICE_OR_REASON);
  if (refusal) return refusal;
  if (!watch__check_literal(solver, lit)) return solver->error;
  int32_t name = (int32_t)name_of(lit);
  return watch__is_observed(solver, lit) ? WATCH_OK
                                         : watch__guarded(solver, begin_observing, &name);
}

static void end_observing(watch_solver *solver, literal observed) {
  watch__end_observation(engine_of(solver), observed);
  note_change(solver);
}

watch_status watch_unobserve(watch_solver *solver, int32_t lit) {
  watch_status refusal = admit_call(solver, IN_QUESTION);
  if (refusal) return refusal;
  if (!watch__check_literal(solver, lit)) return solver->error;
  literal observed = watch__find_observed(propagator_of(engine_of(solver)), lit);
  if (observed != NO_LITERAL) end_observing(solver, observed);
  return WATCH_OK;
}

watch_status watch_unobserve_all(watch_solver *solver) {
  watch_status refusal = admit_call(solver, IN_QUESTION);
  if (refusal) return refusal;
  const struct observed *observed = &propagator_of(engine_of(solver))->observed;
  for (uint32_t i = 0; i < observed->all.size; i++)
    if (observed->all.at[i].name) end_observing(solver, positive(i));
  note_change(solver);
  return WATCH_OK;
}

watch_status watch_force_backtrack(watch_solver *solver, size_t level) {
  watch_status refusal = admit_call(solver, IN_QUESTION);
  if (refusal) return refusal;
  struct user_propagator *propagator = propagator_of(engine_of(solver));
  uint32_t present = engine_of(solver)->trail.level;
  if (solver->solving && level > present)
    return watch__report(solver, WATCH_ERROR_VALUE, "cannot go back to level %llu from level %lu",
                         (unsigned long long)level, (unsigned long)present);
  if (level < present) propagator->forced_level = min32(propagator->forced_level, (uint32_t)level);
  note_change(solver);
  return WATCH_OK;
}

bool watch_is_decision(watch_solver *solver, int32_t lit) {
  if (!solver || solver->broken || !watch__check_literal(solver, lit) || check_connected(solver))
    return false;
  literal observed = watch__find_observed(propagator_of(engine_of(solver)), lit);
  return observed != NO_LITERAL && watch__is_observed_decision(engine_of(solver), observed);
}

bool watch__is_observed(watch_solver *solver, int32_t lit) {
  const struct user_propagator *propagator = propagator_of(engine_of(solver));
  return propagator && watch__find_observed(propagator, lit) != NO_LITERAL;
}

bool watch__has_nodes_to_observe(watch_solver *solver) {
  const struct user_propagator *propagator = propagator_of(engine_of(solver));
  return propagator && has_new_observations(propagator);
}

void watch__orphan_clone(watch_solver *clone) {
  if (connection_of(clone) != IS_CONNECTED) return;
  propagator_of(engine_of(clone))->connection = IS_ORPHANED;
  propagator_of(engine_of(clone))->changed = true;
}

bool watch__check_not_orphaned(watch_solver *solver) {
  if (connection_of(solver) != IS_ORPHANED) return true;
  watch__report(solver, WATCH_ERROR_STATE,
                "a clone does not share its original's propagator: connect one, or disconnect");
  return false;
}

bool watch__check_never_propagated(watch_solver *solver) {
  if (!propagator_of(engine_of(solver))) return true;
  watch__report(solver, WATCH_ERROR_STATE,
                "a solver that has had a propagator cannot optimise, which works on copies of it");
  return false;
}

watch_status watch__report_propagator_fault(watch_solver *solver, watch_status status) {
  const struct user_propagator *propagator = propagator_of(engine_of(solver));
  if (!propagator || !propagator->fault) return status;
  if (!propagator->fault_literal)
    return watch__report(solver, WATCH_ERROR_PROPAGATOR, "the propagator %s", propagator->fault);
  return watch__report(solver, WATCH_ERROR_PROPAGATOR, "the propagator %s: %ld", propagator->fault,
                       (long)propagator->fault_literal);
}
