/* The call that enumerates models. An ordinary solve comes first, and gives the core if there is no
 * model at all. */
#include "api/solver.h"

struct enumerate_request {
  watch_solver *solver;
  const int32_t *literals;
  size_t literal_count;
  const watch_integer *integers;
  size_t integer_count;
  struct model_callback callback;
  watch_result result;
};

static bool show_model(void *context) {
  const struct enumerate_request *request = context;
  return watch__show_model(request->solver, request->callback);
}

static void list_projected(watch_solver *solver, const struct enumerate_request *request,
                           struct projection *projection) {
  for (size_t i = 0; i < request->literal_count; i++) {
    literal lit = watch__import_literal(solver, request->literals[i]);
    PUSH(memory_of(solver), projection->literals, lit);
  }
  for (size_t i = 0; i < request->integer_count; i++)
    PUSH(memory_of(solver), projection->integers, request->integers[i] - 1);
}

static void enumerate(watch_solver *solver, void *argument) {
  struct enumerate_request *request = argument;
  struct projection projection = {0};
  list_projected(solver, request, &projection);
  request->result = watch__run_next_query(solver);
  if (request->result == WATCH_SAT &&
      !watch__enumerate_formula(&solver->problem, &projection, show_model, request))
    request->result = WATCH_UNKNOWN;
  RELEASE(memory_of(solver), projection.literals);
  RELEASE(memory_of(solver), projection.integers);
}

watch_result watch_enumerate(watch_solver *solver, const int32_t *literals, size_t literal_count,
                             const watch_integer *integers, size_t integer_count, void *context,
                             watch_model_callback *callback) {
  if (!watch__begin_solve(solver) || !watch__check_literals(solver, literals, literal_count) ||
      !watch__check_integers(solver, integers, integer_count))
    return WATCH_UNKNOWN;
  const struct proof *proof = watch__started_proof(solver);
  if (is_recording_calls(proof) || proves_in_memory(proof)) {
    watch__report(solver, WATCH_ERROR_PROOF,
                  "an incremental proof or a log cannot show an enumeration");
    return WATCH_UNKNOWN;
  }
  struct enumerate_request request = {
      solver, literals, literal_count, integers, integer_count, {callback, context}, WATCH_UNKNOWN};
  if (!watch__finish_solve(solver, enumerate, &request)) return WATCH_UNKNOWN;
  if (request.result == WATCH_UNSAT) solver->answer = WATCH_UNSAT;
  return request.result;
}
